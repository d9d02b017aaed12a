// Apollo Client 3 lets an app read one document both with and without `canonizeResults`.
import gql from "graphql-tag";
import { expect, onTestFinished, test, vi } from "vitest";
import { accelerated } from "./classes.js";
import { v3 } from "./apollo.js";
import { makeRows } from "./list.js";

const query = gql`query Titles { rows { id title } }`;

/** Each result, which of its objects have been seen before, and how often a `read` function has run. */
function play(Cache: any, steps: string[]) {
  let calls = 0;
  const cache = new Cache({
    typePolicies: { Row: { fields: { title: (title: string) => (calls++, title) } } },
  });
  cache.writeQuery({ query, data: { rows: makeRows(3) } });
  const seen: object[] = [];
  const numberOf = (value: object) => (seen.includes(value) ? seen.indexOf(value) : seen.push(value) - 1);
  return steps.map((step, index) => {
    if (step === "edit") return cache.modify({ id: "Row:1", fields: { title: () => `edit ${index}` } });
    const result = cache.readQuery({ query, canonizeResults: step === "canonized" });
    return { result, calls, objects: [result, ...result.rows].map(numberOf) };
  });
}

test.each([
  "plain canonized plain",
  "canonized plain canonized",
  "plain canonized edit canonized plain",
  "plain canonized edit plain canonized",
  "canonized plain edit plain edit canonized plain",
  "plain edit canonized plain edit plain",
])("%s gives Apollo's objects, with as many calls of a read function", (history) => {
  const { InMemoryCache } = v3.core;
  const warn = vi.spyOn(console, "warn").mockImplementation(() => {});
  onTestFinished(() => warn.mockRestore());
  const steps = history.split(" ");
  expect(play(accelerated(InMemoryCache), steps)).toEqual(play(InMemoryCache, steps));
  // Apollo warns that the option is deprecated. We would warn of a layer that is off.
  expect(warn).not.toHaveBeenCalledWith(expect.stringContaining("gql-aot"));
});
