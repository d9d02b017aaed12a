// A history proves something about skipping only if it meets a query that skips. This plays many, and counts those.
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { explain } from "../../cache/diagnostics/index.js";
import { versions } from "../cache/apollo.js";
import { histories } from "../cache/model/history.js";
import {
  documentKinds,
  expectSameAsApollo,
  expectSameStoreAsApollo,
  parsedDocuments,
} from "../cache/model/suite.js";
import { fuzzSettings } from "../support/fuzz.js";

/** The names of the watched queries that have had a change skipped. */
let skipping: string[] = [];

const isSkipping = (...names: string[]) => skipping.some((name) => names.includes(name));

/** Each must be taken while a query is skipping. */
const STEPS: Record<string, (step: any) => unknown> = {
  ...Object.fromEntries(
    `write modify evict gc reset restore batch rollBack mutate refetchQueries refetch fetchMore setVariables
     reobserve updateQuery poll rearrange peek register writeBack`
      .split(/\s+/)
      .map((name) => [name, ({ type }) => type === name]),
  ),
  "gc with resetResultCache": ({ type, resetResultCache }) => type === "gc" && resetResultCache,
  "an optimistic layer": ({ type, optimistic }) => type === "batch" && typeof optimistic === "string",
  "an optimistic response": ({ type, optimistic }) => type === "mutate" && optimistic,
  onQueryUpdated: ({ type, answer }) => type === "mutate" && answer,
  "a failed request": ({ outcome }) => outcome === "failure",
  "a reference to an incomplete entity": ({ to }) => to === "incomplete",
  "a reactive variable that a row reads": ({ type }) => type === "select" && isSkipping("Local", "Unmasked"),
  "an entity that a read policy reads": ({ type }) => type === "writeUser" && isSkipping("Local", "Unmasked"),
  "re-registering a fragment in use": ({ type }) => type === "register" && isSkipping("Registered"),
  "fetchMore into a merged list": ({ type }) => type === "fetchMore" && isSkipping("Paged"),
  "an edit to an object without an id": ({ what }) => what === "cursor" && isSkipping("WithoutIds"),
  "watchFragment on one entity": ({ type, rows }) => type === "watchFragment" && !Array.isArray(rows),
  "watchFragment on an array": ({ type, rows }) => type === "watchFragment" && Array.isArray(rows),
  "subscribing in a callback": ({ type, inCallback }) => inCallback && /^(watch|join)/.test(type),
  "unsubscribing in a callback": ({ type, inCallback }) => inCallback && type.startsWith("unwatch"),
  "writing in a callback": ({ type, inCallback }) => inCallback && type === "write",
};

/** Under each, an edit must be skipped. */
const SETTINGS = ["dataMasking", "transform", "readPolicies", "memoLimit"];

/** One takes Apollo's path, and one ignores no field. Every other query must have an edit skipped. */
const NEVER_SKIPPING = ["Forced", "ByState"];
const queries = Object.values(parsedDocuments.queries)
  .map(({ definitions }: any) => definitions[0].name.value)
  // A mask has no type conditions, so the key that this one skips on rows counts as reactive.
  .filter((name) => name !== "SharedKey")
  // This one is here for the list that its `read` function owns, and does not skip on Apollo Client 3.14.
  .filter((name) => name !== "AppList");

const WARM_UP = [
  ...["title", "meta", "tags"].map((field) => ({ type: "write", row: 1, via: "client", text: "b", field })),
  ...["b", "c"].map((text) => ({ type: "writeUser", user: 1, via: "client", text })),
  ...[1, 2].map((row) => ({ type: "select", row })),
  { type: "write", row: 1, via: "client", text: "c", field: "title" },
  { type: "writeOther", what: "cursor", row: 1, text: "b" },
];
const SEQUELS = {
  spread: { type: "gc", resetResultCache: true },
  appList: { type: "write", row: 1, via: "client", text: "a", field: "done" },
  paged: { type: "fetchMore", slot: 0, offset: 3 },
  registered: { type: "register", body: 1 },
  fields: { type: "repoint", row: 1, to: "incomplete" },
};

/** A random history for each query, which starts with edits that it skips. */
function aimedHistories(seed: number, dataMasking: boolean): any[] {
  const names = Object.keys(parsedDocuments.queries);
  return fc.sample(histories, { seed, numRuns: names.length }).map((history, index) => {
    const query = names[index]!;
    const start = [...WARM_UP, SEQUELS[query] ?? []].flat().map((step) => [step, "network"]);
    const opening = [
      { type: "watch", slot: 0, query },
      { ...history.opening[0], slot: 1 },
    ];
    return [{ ...history, dataMasking, transform: undefined, opening, steps: [...start, ...history.steps] }];
  });
}

describe.each(versions)("$name", (version) => {
  test("every kind of history meets a query that skips, and looks the same on both caches", async () => {
    const met = new Set<string>();
    function onStep(step, history, cache) {
      skipping = explain(cache).flatMap(({ operation, skippedUpdates }) =>
        skippedUpdates > 0 ? [operation] : [],
      );
      if (skipping.length === 0) return;
      for (const name of [...skipping, ...SETTINGS.filter((setting) => history[setting])]) met.add(name);
      for (const [name, matches] of Object.entries(STEPS)) if (matches(step)) met.add(name);
    }

    for (const [index, { docs }] of documentKinds.entries()) {
      const examples = aimedHistories(20 + index, index === 0);
      const parameters = { examples, numRuns: examples.length * 2, seed: 10 + index };
      await expectSameAsApollo({ version, docs, onStep }, parameters);
    }
    const unmet = [...Object.keys(STEPS), ...SETTINGS, ...queries].filter((name) => !met.has(name));
    expect(unmet).toEqual(NEVER_SKIPPING);
  });

  test("many histories of a bare store do too", () => expectSameStoreAsApollo(version, fuzzSettings(400)));
});
