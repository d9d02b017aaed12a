import fc from "fast-check";

const step = (weight, type, fields = {}) => ({
  weight,
  arbitrary: fc.record({ type: fc.constant(type), ...fields }),
});
const sometimes = (odds) => fc.nat(odds - 1).map((number) => number === odds - 1);

const STEPS = [
  step(12, "reply", { outcome: fc.constantFrom("data", "data", "data", "partial", "refused", "offline") }),
  step(4, "changeServer", { what: fc.constantFrom("titles", "rows") }),
  step(2, "clearStore"),
  step(2, "resetStore"),
  step(6, "refetchQueries", {
    form: fc.constantFrom("name", "document", "active", "all", "evict", "invalidate", "declined"),
  }),
  step(2, "mutate", { refetches: fc.boolean() }),
  step(2, "rename"),
  step(2, "refetch"),
  step(3, "wait"),
  step(2, "remount"),
  step(1, "switchTopic"),
];

export const histories = fc
  .record({
    shape: fc.constantFrom("offsets", "connection", "numbers"),
    extra: fc.constantFrom("none", "none", "masked", "exported", "deferred"),
    fetchPolicy: fc.constantFrom(undefined, undefined, "cache-and-network", "network-only", "no-cache"),
    errorPolicy: fc.constantFrom(undefined, "all", "ignore"),
    polls: sometimes(3),
    byDefault: fc.boolean(),
    steps: fc.array(fc.oneof(...STEPS), { maxLength: 20, size: "max" }),
  })
  // Under the other policies, a refusal gives the local field alone as data, in which there is no list to find.
  .map((history) => (history.extra === "exported" ? { ...history, errorPolicy: undefined } : history));
