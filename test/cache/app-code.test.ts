// Things that code of the app does with the cache, which the models do not play.
import { equal } from "@wry/equality";
import gql from "graphql-tag";
import { wrap } from "optimism";
import { describe, expect, test } from "vitest";
import { equalReads, sameResult } from "../../cache/same-result.js";
import { versions } from "./apollo.js";
import { accelerated } from "./classes.js";

const POST = gql`query { post { id byline author { id name } } }`;
const BYLINE = gql`query { post { id byline } }`;
const post = { __typename: "Post", id: 1, byline: "", author: { __typename: "User", id: 1, name: "Ann" } };

/** The bylines that a watch hears of while the author is renamed. */
function bylinesOn(Cache, byline) {
  const cache = new Cache({ typePolicies: { Post: { fields: { byline } } } });
  cache.writeQuery({ query: POST, data: { post } });
  const heard: unknown[] = [];
  cache.watch({
    query: BYLINE,
    optimistic: true,
    immediate: true,
    callback: ({ result }) => heard.push(result.post.byline),
  });
  cache.modify({ id: "User:1", fields: { name: () => "Bob" } });
  return heard;
}

const readFunctions = {
  "memoises with `optimism`"() {
    const nameOf = wrap((readField) => readField("name", { __ref: "User:1" }), { makeCacheKey: () => "one" });
    return (_, { readField }) => nameOf(readField);
  },
  "merges into an entity":
    () =>
    (_, { readField, mergeObjects }) => {
      try {
        return readField("name", mergeObjects(readField("author"), { __typename: "User", seen: true }));
      } catch {
        return null;
      }
    },
  "keeps a property on a list":
    () =>
    (_, { readField }) => ({ items: Object.assign([1], { by: readField("name", readField("author")) }) }),
};

describe.each(versions)("$name", ({ core: { InMemoryCache } }) => {
  test.each(Object.entries(readFunctions))("a `read` function that %s", (_, create) => {
    const expected = bylinesOn(InMemoryCache, create());
    expect(expected).toHaveLength(2);
    expect(bylinesOn(accelerated(InMemoryCache), create())).toEqual(expected);
  });

  test("`onWatchUpdated` gets a new object for a query of the same field with other arguments", () => {
    const identitiesOn = (Cache) => {
      const cache = new Cache();
      const query = gql`query ($id: Int) { post(id: $id) { id } }`;
      const write = (id) =>
        cache.writeQuery({ query, variables: { id }, data: { post: { __typename: "Post", id } } });
      cache.watch({ query, variables: { id: 1 }, optimistic: true, callback() {} });
      write(1);
      const found: boolean[] = [];
      const onWatchUpdated = (watch, diff, lastDiff) =>
        found.push(diff.result === lastDiff.result, diff.result === cache.diff(watch).result);
      cache.batch({ update: () => write(2), onWatchUpdated });
      return found;
    };
    expect([InMemoryCache, accelerated(InMemoryCache)].map(identitiesOn)).toEqual([
      [false, true],
      [false, true],
    ]);
  });
});

test.each([sameResult, equalReads])("%o looks at each node of a graph with cycles once", (compare) => {
  let looks = 0;
  function grid(last: number) {
    const nodes: any[] = Array.from({ length: 25 }, (_, index) => ({
      get value() {
        return (looks++, index === 24 ? last : 0);
      },
    }));
    nodes.forEach((node, index) => (node.near = [-5, -1, 1, 5].map((step) => nodes[index + step] ?? null)));
    return nodes;
  }
  const [a, b, other] = [grid(0), grid(0), grid(1)];
  expect([compare(a, b), compare(a, other)]).toEqual([true, false]);
  expect(looks).toBeLessThan(25 * 8);
  expect(a.map((node, index) => compare(node, other[index]))).toEqual(
    a.map((node, index) => equal(node, other[index])),
  );
});
