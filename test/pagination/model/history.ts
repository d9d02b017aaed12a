import fc from "fast-check";
import { SHAPES } from "./lists.js";

const pick = fc.nat(30);
const step = (weight, type, fields = {}) => ({
  weight,
  arbitrary: fc.record({ type: fc.constant(type), ...fields }),
});
const sometimes = (odds) => fc.nat(odds - 1).map((number) => number === odds - 1);

const OURS = [
  step(8, "load", { backward: sometimes(3), twice: sometimes(4) }),
  step(12, "network", { pick, fails: sometimes(6) }),
  step(5, "settle"),
  step(6, "mutate", {
    kind: fc.constantFrom("delete", "delete", "add", "move"),
    via: fc.constantFrom("evict", "modify", "updateQuery"),
    pick,
    returnsRow: fc.boolean(),
  }),
  step(1, "evict", { pick }),
  step(1, "evictList"),
  step(1, "refetch", { byName: fc.boolean() }),
  step(1, "remount", { restores: fc.boolean() }),
];

const OTHERS = step(8, "other", {
  kind: fc.constantFrom("insert", "delete", "move", "rename"),
  pick,
  to: pick,
});

/** With `hasOthers`, other people write to the list too. */
export const histories = fc.boolean().chain((hasOthers) =>
  fc.record({
    hasOthers: fc.constant(hasOthers),
    shape: fc.constantFrom(...Object.keys(SHAPES)),
    cursors: fc.constantFrom("key", "position"),
    start: fc.constantFrom("top", "top", "end", "middle"),
    length: fc.nat(24),
    steps: fc.array(fc.oneof(...OURS, ...(hasOthers ? [OTHERS] : [])), { maxLength: 30, size: "max" }),
  }),
);
