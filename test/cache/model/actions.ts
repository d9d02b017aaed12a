import { parse } from "graphql";
import type { App } from "./app.js";
import { makeRow, ROW_COUNT } from "./backend.js";
import type { QueryName } from "./documents.js";

const rowId = (row: number) => `Row:${row}`;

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
  app.reacted.add(reaction);
  act(app, { ...reaction, inCallback: true });
}

function listener(app: App, place: string, reaction?: object) {
  let count = 0;
  return (...values: any[]) => {
    app.noteIdentity(place, values[0].data, true);
    app.log("emitted", place, ...values);
    if (++count === 2) react(app, reaction);
  };
}

function subscribe(app: App, place: string, observable: any, reaction?: object) {
  occupy(app, place, () => {
    const subscription = observable.subscribe({
      next: listener(app, place, reaction),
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

const applyAll =
  (app: App, writes: object[] = []) =>
  () =>
    writes.forEach((write) => act(app, write));

const actions: Record<string, (app: App, step: any) => unknown> = {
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
  modify: ({ cache }, { row, text, field }) =>
    cache.modify({
      id: rowId(row),
      fields:
        field === "rank"
          ? { rank: (rank: number) => rank + 1 }
          : {
              title: (_: unknown, { DELETE, INVALIDATE }: any) =>
                ({ title: text, delete: DELETE, invalidate: INVALIDATE })[field as string],
            },
    }),
  select: ({ selection }, { row }) => selection(`${row}`),
  evict: ({ cache }, { row, field, broadcast }) =>
    cache.evict({ id: rowId(row), fieldName: field, broadcast }),
  evictOther: ({ cache }, { id }) => cache.evict({ id, fieldName: id === "ROOT_QUERY" ? "rows" : undefined }),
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
  read: ({ client, docs, log }, { query, optimistic }) =>
    log("stored", client.readQuery({ query: docs.queries[query as QueryName] }, optimistic)),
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
  mutate: (app, { row, text, optimistic, writes, answer, reaction, refetch }) =>
    app.client.mutate({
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
      query: app.docs.queries[query as QueryName],
      nextFetchPolicy: nextFetchPolicy === "function" ? next : nextFetchPolicy,
    });
    app.queries[slot] = app.hold(app.queries[slot]);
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
  reobserve: ({ queries, docs }, { slot, query, fetchPolicy }) =>
    queries[slot]?.reobserve({ query: docs.queries[query as QueryName], fetchPolicy }),
  fetchMore: ({ queries, forWriting }, { slot, offset, updateQuery }) =>
    queries[slot]?.fetchMore({
      variables: { offset },
      updateQuery: updateQuery
        ? (old: any, { fetchMoreResult }: any) => forWriting({ ...old, ...fetchMoreResult })
        : undefined,
    }),
  updateQuery: ({ queries, log, forWriting }, { slot }) =>
    queries[slot]?.updateQuery((old: unknown) => (log("previous", old), forWriting(old))),
  poll: ({ queries }, { slot }) => queries[slot]?.startPolling(5),

  watchFragment(app, { slot, reaction, fragment, rows, optimistic }) {
    const source = app.docs.watchedFragments[fragment]
      ? {
          fragment: app.docs.watchedFragments[fragment],
          from: Array.isArray(rows) ? rows.map(rowId) : rowId(rows),
        }
      : { fragment: app.docs.board, fragmentName: "BoardView", from: "Board:0" };
    subscribe(app, `fragment ${slot}`, app.client.watchFragment({ ...source, optimistic }), reaction);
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
  watchCache: (app, { slot, query, reaction, optimistic, immediate }) =>
    occupy(app, `cache ${slot}`, () =>
      app.cache.watch({
        // Apollo's memos mix up a document and its form with `__typename`, so the first read would decide for both.
        query: app.cache.transformDocument(app.docs.queries[query as QueryName]),
        callback: listener(app, `cache ${slot}`, reaction),
        optimistic,
        immediate,
      }),
    ),

  gc: ({ cache, log }, { resetResultCache }) => log("collected", cache.gc({ resetResultCache })),
  reset: ({ cache, client }, { how }) => (how === "reset" ? cache.reset() : client[how]()),
  restore({ cache, snapshots }, { earlier }) {
    snapshots.push(cache.extract());
    cache.restore(snapshots.at(earlier ? 0 : -1));
  },
  register: ({ registry, docs }, { body }) => registry.register(docs.registered[body]),
  toggleTransform: ({ flags }) => (flags.selectsRank = !flags.selectsRank),
};
