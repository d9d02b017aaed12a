import { parse } from "graphql";
import { baseOf } from "../../../internals/store.js";
import type { App } from "./app.js";
import { makeRow, ROW_COUNT } from "./backend.js";
import { directAccess, rowId, withoutLastRow } from "./direct-access.js";
import type { QueryName } from "./documents.js";

const fieldFragments = Object.fromEntries(
  ["title", "done", "tags", "meta { note }"].map((field) => [
    field.split(" ")[0],
    parse(`fragment Field on Row { ${field} }`),
  ]),
);

/** Takes a step, and logs whatever it gives or throws. */
export function act(app: App, step: any): void {
  app.noteStep(step);
  try {
    const outcome: any = actions[step.type]!(app, step);
    if (outcome?.then) {
      outcome.then(
        (value: unknown) => app.log("resolved", step.type, value),
        (error: unknown) => app.log("rejected", step.type, error),
      );
    }
  } catch (error) {
    app.log("threw", step.type, error);
  }
}

function writeFragment({ client, cache }: App, via: string, options: object) {
  (via === "client" ? client : cache).writeFragment({ ...options, broadcast: via !== "silent" });
}

function occupy(app: App, place: string, start?: () => () => void) {
  const stop = app.stops.get(place);
  app.stops.delete(place);
  stop?.();
  if (start) app.stops.set(place, start());
}

/** Once only: a callback that adds a watch each time it hears of one would never end. */
function react(app: App, reaction?: object) {
  if (!reaction || app.reacted.has(reaction)) return;
  // Apollo can miss this update, and we do not: see docs/cache.md.
  if (app.hasReadPolicies && JSON.stringify(reaction).includes('"evict')) return;
  app.reacted.add(reaction);
  act(app, { ...reaction, inCallback: true });
}

function listener(app: App, place: string, reaction?: object, target?: () => object) {
  let count = 0;
  return (...values: any[]) => {
    if (target) app.keep(target(), values[0].data ?? values[0].result);
    app.noteIdentity(place, values[0].data, true);
    app.log("emitted", place, ...values);
    if (++count === 2) react(app, reaction);
  };
}

function subscribe(app: App, place: string, observable: any, reaction?: object) {
  occupy(app, place, () => {
    const subscription = observable.subscribe({
      next: listener(app, place, reaction, observable.query && (() => observable)),
      error: (error: unknown) => app.log("failed", place, error),
    });
    return () => subscription.unsubscribe();
  });
}

/** The diffs stay unread until the history ends, unless the answer is to read them. */
const onQueryUpdated = (app: App, answer?: string, reaction?: object) =>
  answer &&
  ((observable: any, diff: any, lastDiff: any) => {
    app.log("onQueryUpdated", observable.queryName, diff, lastDiff);
    if (answer === "read") app.log("read", diff.result, observable.getCurrentResult());
    react(app, reaction);
    return { veto: false, refetch: true }[answer];
  });

/** When a batch ends, Apollo puts back the optimistic layers that it began with, and tells no memo. */
export const LAYERS_UNDONE = "layers undone";

const applyAll =
  (app: App, writes: object[] = []) =>
  () => {
    const { cache } = app;
    const before = cache.optimisticData;
    writes.forEach((write) => act(app, write));
    const isSameStore = baseOf(cache.optimisticData) === baseOf(before);
    if (isSameStore && cache.optimisticData !== before) app.log(LAYERS_UNDONE);
  };

const actions: Record<string, (app: App, step: any) => unknown> = {
  ...directAccess,
  write(app, { row, via, text, field }) {
    const value = { title: text, done: text === "a", tags: [text], meta: { __typename: "Meta", note: text } }[
      field as string
    ];
    writeFragment(app, via, {
      id: rowId(row),
      fragment: fieldFragments[field],
      data: { __typename: "Row", [field]: value },
    });
  },
  writeUser: (app, { user, via, text }) =>
    writeFragment(app, via, {
      fragment: app.docs.user,
      data: { __typename: "User", login: `u${user}`, name: text },
    }),
  modify: ({ cache, fire }, { row, text, field, optimistic, broadcast }) =>
    cache.modify({
      id: rowId(row),
      optimistic,
      broadcast,
      fields:
        field === "rank"
          ? { rank: (rank: number) => (fire("modifier"), rank + 1) }
          : {
              title: (_: unknown, { DELETE, INVALIDATE }: any) =>
                ({ title: text, delete: DELETE, invalidate: INVALIDATE })[field as string],
            },
    }),
  select: ({ selection }, { row }) => selection(`${row}`),
  evict: ({ cache }, { row, field, broadcast }) =>
    cache.evict({ id: rowId(row), fieldName: field, broadcast }),
  evictOther: ({ cache }, { id, args }) =>
    cache.evict({ id, fieldName: id === "ROOT_QUERY" ? "rows" : undefined, args }),
  repoint: ({ cache }, { row, to }) =>
    cache.modify({
      id: rowId(row),
      fields: {
        owner: (_: unknown, { toReference }: any) =>
          to && toReference({ __typename: "User", login: to }, to === "incomplete"),
      },
    }),
  rearrange(app, { row, how, via }) {
    if (how === "add" && row % 2) writeFragment(app, via, { fragment: app.docs.row, data: makeRow(row) });
    const rows = (refs: any[]) =>
      how === "add"
        ? [...refs, { __ref: rowId(row) }]
        : how === "remove"
          ? refs.toSpliced(row, 1)
          : refs.toReversed();
    app.cache.modify({ fields: { rows }, broadcast: via !== "silent" });
  },
  writeOther({ cache }, { what, text, row }) {
    if (what === "note") cache.modify({ id: "Note:0", fields: { text: () => text } });
    if (what === "board") cache.modify({ id: "Board:0", fields: { name: () => text } });
    if (what === "cursor") {
      const relabel = (edge: any, index: number) => (index === row % 3 ? { ...edge, cursor: text } : edge);
      cache.modify({ fields: { page: (page: any) => ({ ...page, edges: page.edges.map(relabel) }) } });
    }
    if (what === "pinned") cache.modify({ fields: { pinned: () => ({ __ref: rowId(row) }) } });
  },
  writeBack({ queries, cache, forWriting }, { slot }) {
    const data = forWriting(queries[slot]?.getCurrentResult().data);
    if (data) cache.writeQuery({ query: queries[slot].query, variables: queries[slot].variables, data });
  },
  batch: (app, { writes, optimistic, remove, answer, reaction }) =>
    app.cache.batch({
      update: applyAll(app, writes),
      optimistic,
      removeOptimistic: remove,
      onWatchUpdated:
        answer &&
        ((watch: any, diff: unknown, lastDiff: unknown) => {
          app.log("onWatchUpdated", watch.id, diff, lastDiff);
          if (watch.watcher) react(app, reaction);
          return answer !== "veto";
        }),
    }),
  rollBack: ({ cache }, { layer }) => cache.removeOptimistic(layer),
  mutate: (app, { row, text, optimistic, writes, answer, reaction, refetch, updatesQueries, options }) =>
    app.client.mutate({
      ...options,
      updateQueries: updatesQueries && {
        Spread: (old: any) => app.forWriting(withoutLastRow(old)),
        SpelledOut: (old: any) => app.forWriting(withoutLastRow(old)),
      },
      mutation: app.docs.edit,
      variables: { id: `${row}`, title: text },
      optimisticResponse: optimistic
        ? { edit: { __typename: "Row", id: `${row}`, title: optimistic } }
        : undefined,
      update: applyAll(app, writes),
      onQueryUpdated: onQueryUpdated(app, answer, reaction),
      refetchQueries: refetch && "active",
    }),
  refetchQueries: (app, { writes, answer, reaction, optimistic, include }) =>
    app.client.refetchQueries({
      updateCache: applyAll(app, writes),
      onQueryUpdated: onQueryUpdated(app, answer, reaction),
      optimistic,
      include,
    }),
  respond: ({ backend }, { index, outcome }) => backend.respond(index, outcome),
  serverEdit: ({ backend }, { row, text }) => (backend.rows[row]!.title = text),

  watch(app, { type: _type, inCallback: _inCallback, slot, query, reaction, nextFetchPolicy, ...options }) {
    const next = (current: string, { reason }: any) => (app.log("nextFetchPolicy", current, reason), current);
    app.queries[slot] = app.client.watchQuery({
      ...options,
      skipPollAttempt: () => app.fire("poll"),
      ...(query === "filtered" && { variables: app.own.variables }),
      query: app.docs.queries[query as QueryName],
      nextFetchPolicy: nextFetchPolicy === "function" ? next : nextFetchPolicy,
    });
    app.queries[slot] = app.hold(app.queries[slot], "ObservableQuery");
    subscribe(app, `query ${slot}`, app.queries[slot], reaction);
  },
  unwatch: (app, { slot }) => occupy(app, `query ${slot}`),
  join: (app, { slot, reaction }) =>
    app.queries[slot] && subscribe(app, `second ${slot}`, app.queries[slot], reaction),
  peek({ queries, log, noteIdentity }, { slot }) {
    const result = queries[slot]?.getCurrentResult();
    noteIdentity(`query ${slot}`, result?.data);
    log("current", slot, Object.isFrozen(result?.data), result, queries[slot]?.options.fetchPolicy);
  },
  refetch: ({ queries }, { slot, variables }) => queries[slot]?.refetch(variables),
  setVariables: ({ queries }, { slot, variables }) => queries[slot]?.setVariables(variables),
  reobserve: ({ queries, docs }, { slot, query, fetchPolicy, method = "reobserve", options }) =>
    queries[slot]?.[method]?.({ ...options, query: docs.queries[query as QueryName], fetchPolicy }),
  /** Apollo's hooks pass the options of each render on like this. */
  rerender({ queries }, { slot, nextFetchPolicy }) {
    const query = queries[slot];
    (query?.applyOptions ?? query?.silentSetOptions)?.call(query, { nextFetchPolicy });
  },
  /** The methods that take nothing, most of them Apollo 3's. */
  ask({ queries, log, forgetIdentity }, { slot, method }) {
    if (method === "stop") forgetIdentity(`query ${slot}`);
    const answer = queries[slot]?.[method]?.();
    return answer?.then ? answer : log(method, answer);
  },
  compareWithLast({ queries, log }, { slot }) {
    const query = queries[slot];
    log("different", query?.isDifferentFromLastResult?.(query.getCurrentResult(), query.variables));
  },
  resubscribe: (app, { slot }) =>
    void app.queries[slot]?.resubscribeAfterError?.({ next: listener(app, `again ${slot}`), error: app.log }),
  fetchMore: ({ queries, forWriting }, { slot, offset, updateQuery, ownQuery, errorPolicy }) =>
    queries[slot]?.fetchMore({
      errorPolicy,
      query: ownQuery && queries[slot].options.query,
      variables: { offset },
      updateQuery: updateQuery
        ? (old: any, { fetchMoreResult }: any) => forWriting({ ...old, ...fetchMoreResult })
        : undefined,
    }),
  updateQuery: ({ queries, log, forWriting }, { slot }) =>
    queries[slot]?.updateQuery((old: any) => (log("previous", old), forWriting(withoutLastRow(old)))),
  poll: ({ queries }, { slot, stop }) =>
    stop ? queries[slot]?.stopPolling() : queries[slot]?.startPolling(5),
  subscribeToMore: ({ queries, docs, log, forWriting }, { slot }) =>
    void queries[slot]?.subscribeToMore({
      document: docs.edited,
      variables: {},
      updateQuery: (old: any) => forWriting(withoutLastRow(old)),
      onError: log,
    }),
  subscribe: (app, { reaction, options }) =>
    subscribe(app, "subscription", app.client.subscribe({ ...options, query: app.docs.edited }), reaction),
  async query({ client, docs, keep }, { query, options }) {
    const target = { ...options, query: docs.queries[query as QueryName] };
    const result = await client.query(target);
    keep(target, result.data);
    return result;
  },
  retain: ({ cache }, { row, release }) => cache[release ? "release" : "retain"](rowId(row)),
  transact: (app, { writes, layer }) =>
    layer
      ? app.cache.recordOptimisticTransaction(applyAll(app, writes), layer)
      : app.cache.performTransaction(applyAll(app, writes)),
  refetchAll: ({ client }, { method }) => client[method]?.(),
  /** As a form's model does. */
  changeVariables({ own, queries }, { slot, passBy, ofQuery }) {
    const query = queries[slot]?.queryName === "Filtered" ? queries[slot] : undefined;
    // `useQuery` gives the app the query's own object.
    const variables = (ofQuery && query?.variables) || own.variables;
    if (ofQuery) variables.offset = variables.offset ? 0 : 1;
    else variables.filter.done = !variables.filter.done;
    return passBy && query?.[passBy](variables);
  },
  /** An evicted result would show the change sooner than one that is kept. */
  changeList: ({ own, hasMemoLimit }, { row }) => hasMemoLimit || own.basket.push({ __ref: rowId(row) }),
  arm(app, { place, action }) {
    app.armed.set(place, () => act(app, { ...action, inCallback: true }));
    // How often a `read` function runs differs between the caches, but both must run it at the next read after this.
    if (place === "read") app.selection(`${app.selection()}+`);
  },

  watchFragment(app, { slot, reaction, fragment, rows, optimistic, on = "client" }) {
    const source = app.docs.watchedFragments[fragment]
      ? {
          fragment: app.docs.watchedFragments[fragment],
          from: Array.isArray(rows) ? rows.map(rowId) : rowId(rows),
        }
      : { fragment: app.docs.board, fragmentName: "BoardView", from: "Board:0" };
    subscribe(
      app,
      `fragment ${slot}`,
      app[on].watchFragment({ ...source, optimistic, variables: app.own.variables }),
      reaction,
    );
  },
  unwatchFragment: (app, { slot }) => occupy(app, `fragment ${slot}`),
  // Enough watches for one write to make many of them due.
  watchRows(app) {
    for (let index = 0; index < ROW_COUNT * 6; index++) {
      const options = {
        fragment: app.docs.row,
        from: rowId(index % 2 ? index % ROW_COUNT : 1),
        variables: { index },
      };
      subscribe(app, `row ${index}`, app.client.watchFragment(options));
    }
  },
  watchCache: (app, { slot, query, reaction, optimistic, immediate, options }) =>
    occupy(app, `cache ${slot}`, () =>
      app.cache.watch({
        ...options,
        id: "ROOT_QUERY",
        // Apollo's memos mix up a document and its form with `__typename`, so the first read would decide for both.
        query: app.cache.transformDocument(app.docs.queries[query as QueryName]),
        variables: query === "filtered" ? app.own.variables : undefined,
        callback: listener(app, `cache ${slot}`, reaction),
        optimistic,
        immediate,
      }),
    ),

  gc: ({ cache, log }, { resetResultCache, resetResultIdentities }) =>
    log("collected", cache.gc({ resetResultCache, resetResultIdentities })),
  reset({ cache, client, queries, forgetIdentity }, { how, discardWatches }) {
    if (how === "stop") queries.forEach((_, slot) => forgetIdentity(`query ${slot}`));
    return how === "reset" ? cache.reset({ discardWatches }) : client[how]();
  },
  restore(app, { earlier, on = "cache" }) {
    app.snapshots.push(app.cache.extract());
    app[on].restore(app.snapshots.at(earlier ? 0 : -1));
  },
  /** As a part of the app does that is loaded late. */
  addRules: ({ cache: { policies } }, { what }) =>
    what === "types"
      ? policies.addPossibleTypes({ Node: ["Board"] })
      : policies.addTypePolicies({ Note: { fields: { text: { merge: false } } } }),
  /** Where documents keep their selections, Apollo goes on giving what it read by the earlier fragment. */
  register: ({ registry, docs, spellsOutTypenames }, { body }) =>
    void (spellsOutTypenames || registry.register(docs.registered[body])),
  toggleTransform: ({ flags }) => (flags.selectsRank = !flags.selectsRank),
};
