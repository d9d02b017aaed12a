// Random histories of paging through a list that changes. The rules are in model/play.ts.
import fc from "fast-check";
import { beforeEach, describe, expect, test, vi } from "vitest";
import * as pagination from "../../pagination/index.js";
import { fuzzSettings } from "../support/fuzz.js";
import { histories } from "./model/history.js";
import { policiesOf } from "./model/lists.js";
import { play } from "./model/play.js";
import { setups } from "./setup.js";

function check(setup, fields, settings) {
  const app = { ...setup, watchPages: pagination.watchPages, fields };
  return fc.assert(
    fc.asyncProperty(histories, (history) => play(app, history)),
    settings,
  );
}

describe.each(setups.map((setup, index) => ({ ...setup, index })))("$name", ({ index, ...setup }) => {
  test("the list keeps the rules in every history", async () => {
    const { seed, numRuns } = fuzzSettings(40);
    await expect(
      check(setup, () => policiesOf(pagination), { seed: seed + index, numRuns }),
    ).resolves.toBeUndefined();
  });
});

test("a position's cursor that has passed to another row is not kept on both", async () => {
  const steps = [
    { type: "settle" },
    { type: "load", backward: true },
    { type: "other", kind: "delete", pick: 0 },
    { type: "other", kind: "insert", pick: 0, to: 9 },
    { type: "mutate", kind: "delete", via: "updateQuery", pick: 0 },
  ];
  const app = { ...setups[0], watchPages: pagination.watchPages, fields: () => policiesOf(pagination) };
  const history = { hasOthers: true, shape: "nodes", cursors: "position", start: "middle", length: 4, steps };
  await expect(play(app, history)).resolves.toBeUndefined();
});

/** Each spoils the `merge` that it is given. */
const BROKEN = {
  "keeps the stale page": (merge) => (stored, incoming, options) =>
    stored && !options.args.offset && !options.args.after ? stored : merge(stored, incoming, options),
  "puts the first row of a later page last": (merge) => (stored, incoming, options) =>
    merge(
      stored,
      Array.isArray(incoming) && stored ? [...incoming.slice(1), incoming[0]].filter(Boolean) : incoming,
      options,
    ),
  "forgets the earlier pages": (merge) => (_stored, incoming, options) => merge(undefined, incoming, options),
};

describe("the model catches a policy that", () => {
  // Apollo warns of some of these too.
  beforeEach(() => vi.spyOn(console, "warn").mockImplementation(() => {}).mockRestore);
  const expectCaught = (fields) =>
    expect(check(setups.at(-2), fields, { seed: 1, numRuns: 400, endOnFailure: true })).rejects.toMatchObject(
      {
        cause: { name: "AssertionError" },
      },
    );

  test.each(Object.entries(BROKEN))("%s", (_, spoil) =>
    expectCaught(() =>
      Object.fromEntries(
        Object.entries(policiesOf(pagination)).map(([name, policy]) => [
          name,
          { ...policy, merge: spoil(policy.merge) },
        ]),
      ),
    ),
  );

  test("lets a row show twice", () =>
    expectCaught(() =>
      policiesOf({
        offsetPagination: (options) => pagination.offsetPagination({ ...options, repeats: true }),
        relayPagination: () => pagination.relayPagination({ repeats: true }),
      }),
    ));
});
