import fc from "fast-check";
import { ROW_COUNT, schema } from "./backend.js";
import { documents, type QueryName } from "./documents.js";
import { generateQuery } from "./generate.js";

const pick = fc.constantFrom;
const rarely = <Value>(arbitrary: fc.Arbitrary<Value>, odds = 4) =>
  fc.oneof({ weight: odds, arbitrary: fc.constant(undefined) }, { weight: 1, arbitrary });
const step = (type: string, fields: Record<string, fc.Arbitrary<unknown>> = {}) =>
  fc.record({ type: fc.constant(type), ...fields }, { noNullPrototype: true });
const weighted = (...choices: [number, fc.Arbitrary<any>][]): fc.Arbitrary<any> =>
  fc.oneof(...choices.map(([weight, arbitrary]) => ({ weight, arbitrary })));

const row = fc.nat(ROW_COUNT - 1);
const slot = fc.nat(2);
// Few values, so that edits often restore an earlier state.
const text = pick("a", "b", "c");
const queryNames = Object.keys(documents(() => null!).queries) as QueryName[];
const GENERATED = ["First", "Second"];
const query = weighted([3, pick(...queryNames)], [1, pick(...GENERATED)]);
const variables = pick({}, { done: true }, { done: false }, { flag: false }, { flag: true });
const via = pick("client", "client", "client", "cache", "cache", "silent");
const answer = rarely(pick("observe", "read", "veto", "refetch"), 1);

const edit = weighted(
  [12, step("write", { row, via, text, field: pick("title", "title", "title", "meta", "tags", "done") })],
  [3, step("modify", { row, text, field: pick("title", "title", "rank", "invalidate", "delete") })],
  [2, step("writeUser", { user: fc.nat(1), via, text })],
  [2, step("select", { row })],
  [1, step("writeOther", { what: pick("note", "cursor"), text, row })],
);

const disruption = weighted(
  [3, step("evict", { row, field: pick(undefined, "title", "owner", "rank"), broadcast: fc.boolean() })],
  [1, step("evictOther", { id: pick("ROOT_QUERY", 'User:{"login":"u0"}', "Board:0") })],
  [2, step("repoint", { row, to: pick("u0", "u1", "incomplete", "dangling", null) })],
  [3, step("rearrange", { row, how: pick("add", "remove", "reverse"), via })],
  [1, step("writeOther", { what: pick("board", "pinned"), text, row })],
  [1, step("write", { row, via, text: fc.constant("boom"), field: fc.constant("title") })],
  [1, step("writeBack", { slot })],
);

const write = weighted([5, edit], [1, disruption]);
const writes = fc.array(write, { minLength: 1, maxLength: 3 });

/** Runs inside `onQueryUpdated` or `onWatchUpdated`, or inside a subscriber on its second call. */
const reaction = rarely(
  fc.oneof(
    write,
    step("unwatch", { slot }),
    step("peek", { slot }),
    step("unwatchFragment", { slot }),
    step("watchRows"),
    step("watch", { slot, query }),
    step("join", { slot }),
    step("gc", { resetResultCache: fc.constant(true) }),
  ),
  2,
);

const watch = step("watch", {
  slot,
  query,
  reaction,
  variables: rarely(variables),
  fetchPolicy: rarely(pick("cache-and-network", "network-only", "cache-only", "no-cache", "standby"), 2),
  nextFetchPolicy: rarely(pick("cache-first", "cache-only", "network-only", "function"), 6),
  errorPolicy: rarely(pick("all", "ignore")),
  returnPartialData: rarely(fc.constant(true)),
  notifyOnNetworkStatusChange: fc.boolean(),
});

const action = weighted(
  [50, edit],
  [6, disruption],
  [12, step("peek", { slot })],
  [1, step("read", { query, optimistic: fc.boolean() })],
  [3, watch],
  [1, step("unwatch", { slot })],
  [2, step("join", { slot, reaction })],
  [
    2,
    step("watchFragment", {
      slot,
      reaction,
      fragment: fc.nat(3),
      rows: fc.oneof(row, fc.array(row, { maxLength: 3 })),
      optimistic: fc.boolean(),
    }),
  ],
  [1, step("unwatchFragment", { slot })],
  [1, step("watchRows")],
  [1, step("watchCache", { slot, query, reaction, optimistic: fc.boolean(), immediate: fc.boolean() })],
  [
    5,
    step("batch", {
      writes,
      optimistic: pick(true, false, "x", "y"),
      remove: rarely(pick("x", "y")),
      answer,
      reaction,
    }),
  ],
  [2, step("rollBack", { layer: pick("x", "y") })],
  [
    7,
    step("mutate", {
      row,
      text,
      optimistic: fc.option(text, { freq: 3 }),
      writes: rarely(writes),
      answer,
      reaction,
      refetch: rarely(fc.constant(true), 8),
    }),
  ],
  [
    3,
    step("refetchQueries", {
      writes,
      answer,
      reaction,
      optimistic: fc.boolean(),
      include: rarely(fc.constant("active")),
    }),
  ],
  [5, step("respond", { index: fc.nat(3), outcome: pick("data", "data", "errors", "failure") })],
  [3, step("refetch", { slot, variables: rarely(variables) })],
  [2, step("fetchMore", { slot, offset: pick(3, 3, 1), updateQuery: fc.boolean() })],
  [2, step("setVariables", { slot, variables })],
  [
    1,
    step("reobserve", { slot, query: rarely(query), fetchPolicy: rarely(pick("standby", "cache-first"), 1) }),
  ],
  [1, step("updateQuery", { slot })],
  [1, step("poll", { slot })],
  [1, step("serverEdit", { row, text })],
  [1, step("gc", { resetResultCache: fc.boolean() })],
  [1, step("reset", { how: pick("reset", "resetStore", "clearStore") })],
  [1, step("restore", { earlier: fc.boolean() })],
  [1, step("register", { body: fc.nat(1) })],
  [1, step("toggleTransform")],
);

/** How long the app waits after a step: not at all, for microtasks, for timers, or for the network as well. */
const pause = pick("none", "none", "tick", "microtasks", "timers", "timers", "network", "network");

export const histories = fc.record({
  generated: fc
    .noBias(fc.nat())
    .map((seed) =>
      Object.fromEntries(GENERATED.map((name, index) => [name, generateQuery(schema, name, seed + index)])),
    ),
  dataMasking: fc.boolean(),
  transform: rarely(pick("cached", "uncached"), 3),
  readPolicies: fc.boolean(),
  /** For our cache only, which should then still act as `InMemoryCache` does with room to spare. */
  memoLimit: rarely(fc.constant(4), 6),
  opening: fc.array(watch, { minLength: 2, maxLength: 4 }),
  steps: fc.array(fc.tuple(action, pause), { maxLength: 70, size: "max" }),
});

export type History = typeof histories extends fc.Arbitrary<infer Value> ? Value : never;
