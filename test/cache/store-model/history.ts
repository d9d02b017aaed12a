import fc from "fast-check";
import { generateQuery } from "../model/generate.js";
import { POLICY_NAMES } from "./policies.js";
import { schema } from "./schema.js";

const pick = fc.constantFrom;
const step = (type: string, fields: Record<string, fc.Arbitrary<unknown>> = {}) =>
  fc.record({ type: fc.constant(type), ...fields }, { noNullPrototype: true });
const weighted = (...choices: [number, fc.Arbitrary<any>][]): fc.Arbitrary<any> =>
  fc.oneof(...choices.map(([weight, arbitrary]) => ({ weight, arbitrary })));

const seed = fc.noBias(fc.nat());
const query = pick(0, 0, 1);
const flag = pick(undefined, undefined, undefined, false);
const optimistic = fc.boolean();

export const write = step("write", {
  query,
  flag,
  // Few seeds, so that a response often comes again.
  seed: fc.nat(5),
  faults: pick(0, 0, 0, 0, 0.02, 0.1),
  overwrite: pick(false, false, true),
});

/** `entity` and `field` count through what the store holds at that moment. */
const change = weighted(
  [4, write],
  [
    8,
    step("modify", {
      entity: seed,
      field: seed,
      how: pick("edit", "edit", "edit", "edit", "delete", "invalidate"),
    }),
  ],
  [1, step("evict", { entity: seed })],
  [2, step("writeBack", { query, flag, optimistic })],
);

const action = weighted(
  [15, change],
  [2, step("read", { query, flag, optimistic })],
  [2, step("watch", { query, flag, optimistic })],
  [2, step("layer", { layer: pick("x", "y"), changes: fc.array(change, { minLength: 1, maxLength: 2 }) })],
  [2, step("rollBack", { layer: pick("x", "y") })],
  [1, step("setVariable", { value: pick("a", "b") })],
  [1, step("gc", { resetResultCache: pick(false, false, true) })],
  [1, step("restore")],
);

export const storeHistories = fc.record({
  queries: fc.tuple(...["A", "B"].map((name) => seed.map((value) => generateQuery(schema, name, value)))),
  policies: fc.subarray(POLICY_NAMES, { maxLength: 7 }),
  possibleTypes: pick("exact", "exact", "exact", "exact", "exact", "none", "pattern"),
  idsWithoutType: pick(false, false, false, false, true),
  addsTypenames: pick(true, true, true, false),
  steps: fc.tuple(write, fc.array(action, { maxLength: 16, size: "max" })).map((steps) => steps.flat()),
});

export type StoreHistory = typeof storeHistories extends fc.Arbitrary<infer Value> ? Value : never;
