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

/** Each option is left out more often than not. */
const options = (fields: Record<string, fc.Arbitrary<unknown>>, odds = 3) =>
  fc
    .record(Object.fromEntries(Object.entries(fields).map(([name, value]) => [name, rarely(value, odds)])))
    .map((drawn) => Object.fromEntries(Object.entries(drawn).filter(([, value]) => value !== undefined)));
const yes = fc.constant(true);

const row = fc.nat(ROW_COUNT - 1);
const slot = fc.nat(2);
// Few values, so that edits often restore an earlier state.
const text = pick("a", "b", "c");
const queryNames = Object.keys(documents(() => null!).queries) as QueryName[];
const GENERATED = ["First", "Second"];
const query = weighted(
  [6, pick(...queryNames)],
  [
    3,
    pick(
      "filtered",
      "rootName",
      "spelledOut",
      "appValues",
      "overlapping",
      "appList",
      "nestedRead",
      "byState",
      "byState",
    ),
  ],
  [2, pick(...GENERATED)],
);
const QUESTIONS =
  "hasObservers stop result getLastResult getLastError resetLastResults resetQueryStoreErrors".split(" ");
const variables = pick({}, { done: true }, { done: false }, { flag: false }, { flag: true });
const via = pick("client", "client", "client", "cache", "cache", "silent");
const answer = rarely(pick("observe", "read", "veto", "refetch"), 1);

const on = pick("client", "cache", "store");
const errorPolicy = pick("all", "ignore");
const canonizeResults = rarely(yes, 1);
const readOptions = { optimistic: fc.boolean(), returnPartialData: fc.boolean(), variables, canonizeResults };
const writeOptions = { broadcast: fc.boolean(), overwrite: yes, variables };
const target = { query: rarely(query, 1), row, byObject: fc.boolean() };
const queryOptions = {
  variables,
  errorPolicy,
  canonizeResults,
  returnPartialData: yes,
  notifyOnNetworkStatusChange: fc.boolean(),
  refetchWritePolicy: pick("merge", "overwrite"),
  initialFetchPolicy: pick("cache-first", "network-only"),
  partialRefetch: yes,
  pollInterval: rarely(fc.constant(5), 2),
};

const edit = weighted(
  [12, step("write", { row, via, text, field: pick("title", "title", "title", "meta", "tags", "done") })],
  [
    3,
    step("modify", {
      row,
      text,
      field: pick("title", "title", "rank", "invalidate", "delete"),
      optimistic: rarely(yes, 8),
      broadcast: rarely(fc.boolean()),
    }),
  ],
  [2, step("writeUser", { user: fc.nat(1), via, text })],
  [2, step("select", { row })],
  [1, step("writeOther", { what: pick("note", "cursor"), text, row })],
);

const disruption = weighted(
  [3, step("evict", { row, field: pick(undefined, "title", "owner", "rank"), broadcast: fc.boolean() })],
  [
    1,
    step("evictOther", {
      id: pick("ROOT_QUERY", 'User:{"login":"u0"}', "Board:0"),
      args: rarely(pick({}, { done: true })),
    }),
  ],
  [2, step("repoint", { row, to: pick("u0", "u1", "incomplete", "dangling", null) })],
  [3, step("rearrange", { row, how: pick("add", "remove", "reverse"), via })],
  [1, step("writeOther", { what: pick("board", "pinned"), text, row })],
  [1, step("write", { row, via, text: fc.constant("boom"), field: fc.constant("title") })],
  [1, step("writeBack", { slot })],
  [
    3,
    step("writeKept", {
      age: pick(0, 0, 1, 1, 2, 5),
      on,
      shorten: fc.boolean(),
      options: options(writeOptions),
    }),
  ],
  [3, step("writeNamesake", { done: pick(true, false, null), rows: fc.array(row, { maxLength: 2 }), via })],
  [1, step("writeOwnRow", { row, text })],
);

const write = weighted([5, edit], [1, disruption]);

const watchWith = (reaction: fc.Arbitrary<unknown>) =>
  fc
    .tuple(
      options(queryOptions, 5),
      step("watch", {
        slot,
        query,
        reaction,
        fetchPolicy: rarely(
          pick("cache-and-network", "network-only", "cache-only", "no-cache", "standby"),
          2,
        ),
        nextFetchPolicy: rarely(pick("cache-first", "cache-only", "network-only", "function"), 6),
        notifyOnNetworkStatusChange: fc.boolean(),
      }),
    )
    .map(([more, watch]) => ({ ...watch, ...more }));

/** Every action. `writes` run in the callback that changes the cache, and `reaction` in one that hears of a change. */
const actionWith = (writes: fc.Arbitrary<unknown>, reaction: fc.Arbitrary<unknown>) =>
  weighted(
    [50, edit],
    [6, disruption],
    [12, step("peek", { slot })],
    [3, step("read", { ...target, on, options: options(readOptions, 1) })],
    [1, step("diff", { query, options: options(readOptions, 1) })],
    [1, step("inspect", { row })],
    [3, watchWith(reaction)],
    [1, step("unwatch", { slot })],
    [2, step("join", { slot, reaction })],
    [
      2,
      step("watchFragment", {
        slot,
        reaction,
        on: pick("client", "cache"),
        fragment: fc.nat(3),
        rows: fc.oneof(row, fc.array(row, { maxLength: 3 })),
        optimistic: fc.boolean(),
      }),
    ],
    [1, step("unwatchFragment", { slot })],
    [1, step("watchRows")],
    [
      1,
      step("watchCache", {
        slot,
        query,
        reaction,
        optimistic: fc.boolean(),
        immediate: fc.boolean(),
        options: options({ returnPartialData: fc.boolean(), canonizeResults }),
      }),
    ],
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
        refetch: rarely(yes, 8),
        updatesQueries: rarely(yes),
        options: options(
          { errorPolicy, fetchPolicy: pick("no-cache"), keepRootFields: yes, awaitRefetchQueries: yes },
          6,
        ),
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
    [
      2,
      step("fetchMore", {
        slot,
        offset: pick(3, 3, 1),
        updateQuery: fc.boolean(),
        ownQuery: rarely(yes),
        errorPolicy: rarely(errorPolicy),
      }),
    ],
    [2, step("setVariables", { slot, variables })],
    [
      2,
      step("reobserve", {
        slot,
        method: pick("reobserve", "reobserve", "setOptions", "silentSetOptions", "reobserveAsConcast"),
        options: options({ ...queryOptions, nextFetchPolicy: pick("cache-first", "cache-only") }, 6),
        query: rarely(query),
        fetchPolicy: rarely(pick("standby", "cache-first"), 1),
      }),
    ],
    [3, step("updateQuery", { slot })],
    [3, step("ask", { slot, method: pick(...QUESTIONS) })],
    [1, step("compareWithLast", { slot })],
    [1, step("rerender", { slot, nextFetchPolicy: pick("cache-first", "cache-only") })],
    [1, step("resubscribe", { slot })],
    [1, step("poll", { slot, stop: fc.boolean() })],
    [1, step("serverEdit", { row, text })],
    [1, step("gc", { resetResultCache: fc.boolean(), resetResultIdentities: rarely(yes) })],
    [
      1,
      step("reset", {
        how: pick("reset", "reset", "resetStore", "resetStore", "clearStore", "stop"),
        discardWatches: rarely(yes),
      }),
    ],
    [1, step("restore", { earlier: fc.boolean(), on: pick("cache", "client") })],
    [1, step("addRules", { what: pick("types", "policies") })],
    [1, step("register", { body: fc.nat(1) })],
    [1, step("toggleTransform")],
    [1, step("subscribeToMore", { slot })],
    [
      1,
      step("subscribe", {
        reaction,
        options: options({ errorPolicy, variables, fetchPolicy: pick("no-cache") }),
      }),
    ],
    [
      1,
      step("query", {
        query,
        options: options(
          {
            errorPolicy,
            variables,
            canonizeResults,
            partialRefetch: yes,
            fetchPolicy: pick("network-only", "cache-only"),
          },
          2,
        ),
      }),
    ],
    [2, step("updateCache", { ...target, options: options({ ...readOptions, ...writeOptions }) })],
    [1, step("retain", { row, release: fc.boolean() })],
    [1, step("transact", { writes, layer: rarely(pick("x", "y"), 1) })],
    [1, step("refetchAll", { method: pick("refetchObservableQueries", "reFetchObservableQueries") })],
    [1, step("changeList", { row })],
    [
      2,
      step("changeVariables", {
        slot,
        ofQuery: fc.boolean(),
        passBy: pick(undefined, "refetch", "setVariables"),
      }),
    ],
  );

const isRare = ({ type }: { type: string }) => !/^(write|modify|select|peek)$/.test(type);

/** What can run inside a callback: any action, whose own callbacks only write. Edits are left rare, to reach the rest. */
const inner = actionWith(fc.array(write, { minLength: 1, maxLength: 2 }), fc.constant(undefined));
const nested = weighted([1, inner], [2, inner.filter(isRare)]);

const reaction = rarely(weighted([1, write], [2, nested]), 2);
const writes = fc.array(weighted([4, write], [1, nested]), { minLength: 1, maxLength: 3 });
const watch = watchWith(reaction);
const action = weighted(
  [30, actionWith(writes, reaction)],
  [2, step("arm", { place: pick("modifier", "merge", "read", "updater", "poll", "reset"), action: nested })],
);

/** How long the app waits after a step: not at all, for microtasks, for timers, or for the network as well. */
const pause = pick("none", "none", "tick", "microtasks", "timers", "timers", "network", "network");

const drafts = fc.record({
  generated: fc
    .noBias(fc.nat())
    .map((seed) =>
      Object.fromEntries(GENERATED.map((name, index) => [name, generateQuery(schema, name, seed + index)])),
    ),
  dataMasking: fc.boolean(),
  transform: rarely(pick("cached", "uncached", "copying"), 2),
  readPolicies: fc.boolean(),
  lossyPolicies: fc.boolean(),
  /** As GraphQL Code Generator can. Apollo then reads and writes by the very same selections. */
  spellsOutTypenames: rarely(yes, 2),
  scalars: rarely(yes, 6),
  cacheOptions: options({ addTypename: rarely(fc.constant(false), 1), canonizeResults: rarely(yes, 1) }, 10),
  clientOptions: options(
    {
      ssrMode: rarely(yes, 1),
      queryDeduplication: fc.constant(false),
      assumeImmutableResults: fc.boolean(),
      defaultOptions: pick({
        watchQuery: { fetchPolicy: "cache-and-network", nextFetchPolicy: "cache-first" },
      }),
    },
    8,
  ),
  /** What the server calls its root type. */
  rootName: pick("Query", "query_root"),
  /** Apollo Client 3 reads this as it runs. */
  isProduction: fc.boolean(),
  /** For our cache only, which should then still act as `InMemoryCache` does with room to spare. */
  memoLimit: rarely(fc.constant(4), 6),
  opening: fc.array(watch, { minLength: 2, maxLength: 4 }),
  /** A few actions that this history takes again and again, so that rare ones also meet each other. */
  habits: fc.array(action.filter(isRare), { minLength: 3, maxLength: 3 }),
  steps: fc.array(fc.tuple(weighted([3, action], [1, fc.nat(2)]), pause), { maxLength: 70, size: "max" }),
});

export const canonizes = (history: unknown) => JSON.stringify(history).includes('"canonizeResults":true');

export const histories = drafts.map(({ habits, steps, ...history }) => ({
  ...history,
  // Which results Apollo canonizes depends on which it has evicted.
  memoLimit: canonizes([history, habits, steps]) ? undefined : history.memoLimit,
  steps: steps.map(([taken, wait]) => [typeof taken === "number" ? habits[taken] : taken, wait]),
}));

export type History = typeof histories extends fc.Arbitrary<infer Value> ? Value : never;
