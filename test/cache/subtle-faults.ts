// Faults that show only in a rare history, so each comes with one.
import { Apollo } from "../../internals/index.js";
import { around } from "../../internals/around.js";
import { Commits } from "../../internals/commit.js";
import { Observer } from "../../internals/observer.js";
import { Reading } from "../../cache/reading/index.js";
import { Reader } from "../../cache/reading/reader.js";
import { Operations } from "../../cache/reading/selection.js";
import { WatchQueue } from "../../cache/watch-queue.js";
import { altering } from "./faults.js";

const withChanges = (object: object, changes: object) => Object.assign(Object.create(object), changes);

const edit = (text: string, field = "title") => ({ type: "write", row: 0, via: "client", field, text });

const evictUser = { type: "evictOther", id: 'User:{"login":"u0"}' };

const historyOf = (queries: string, steps: object[]) => ({
  opening: queries.split(" ").map((query, slot) => ({ type: "watch", slot, query })),
  steps: steps.map((step) => [step, "network"]),
});

/** `layer` is the one that the verifying mode must name, unless it cannot see the fault. */
export const subtleFaults = [
  {
    name: "memos that follow only the store of the last reset",
    history: historyOf("spread", [
      { type: "mutate", row: 0, text: "b", writes: [{ type: "reset", how: "reset" }] },
      edit("c", "done"),
      { type: "peek", slot: 0 },
      edit("a", "done"),
    ]),
    layer: "reading",
    inject: altering(Apollo, "replaceReading", function (replace, reading, reader) {
      const tables = reading.tablesOf(this.cache.data);
      Object.assign(reading, { tablesOf: () => tables });
      replace(reading, reader);
    }),
  },
  {
    name: "a base read that gives the objects of the optimistic read before it",
    history: {
      ...historyOf("spelledOut", [
        { type: "diff", query: "spelledOut", options: { optimistic: true } },
        { type: "updateQuery", slot: 0 },
      ]),
      lossyPolicies: true,
    },
    layer: "writing",
    inject: altering(Apollo, "replaceReading", function (replace, reading, reader = this.cache.storeReader) {
      replace(reading, reader);
      let last;
      around(reader, "diffQueryAgainstStore", (diff: any, read: any) => {
        const { data, optimisticData: store } = this.cache;
        const isSecond = last?.store === store && last.query === read.query && read.store === data;
        last = read;
        return diff(isSecond && store === data.stump ? { ...read, store } : read);
      });
    }),
  },
  {
    name: "an optimistic read that takes the root's stored typename",
    history: { ...historyOf("rootSpread", [edit("b")]), rootName: "query_root" },
    layer: "reading",
    inject: altering(Reader, "readRecord", function (read, ...args) {
      const { apollo } = this;
      const { context } = this.now;
      const rootTypename = (id) =>
        apollo.rules.rootTypename(id) && (context.store.lookup(id).__typename ?? "Query");
      this.apollo = withChanges(apollo, { rules: withChanges(apollo.rules, { rootTypename }) });
      const result = read(...args);
      this.apollo = apollo;
      return result;
    }),
  },
  {
    name: "a queue that overlooks variables that were changed in place",
    history: historyOf("filtered", [
      { type: "changeVariables", slot: 0 },
      { ...edit("c"), row: 1 },
    ]),
    layer: "watchQueue",
    inject: altering(WatchQueue, "noteChangedVariables", () => {}),
  },
  {
    name: "a reader that freezes the app's own list",
    history: historyOf("appValues", []),
    inject: altering(Reader, "readComputed", function (read, memo, field, calls) {
      const value = read(memo, field, calls);
      return field.isScalar ? this.freeze(value) : value;
    }),
  },
  {
    name: "memos that documents do not share",
    history: {
      ...historyOf("noDirective", [edit("b"), { type: "refetch", slot: 0 }, edit("c")]),
      transform: "copying",
    },
    layer: "reading",
    inject() {
      const documents: unknown[] = [];
      let current = 0;
      altering(Reading, "read", (read, selected, value, context, byApollo) => {
        if (!documents.includes(context.query)) documents.push(context.query);
        current = documents.indexOf(context.query);
        return read(selected, value, context, byApollo);
      })();
      altering(Operations, "get", (get, variablesKey) =>
        Object.assign(get(current + variablesKey), { variablesKey }),
      )();
    },
  },
  {
    name: "a commit that does not tell of a new entity",
    layer: "writing",
    history: historyOf("keyFields", [evictUser, { type: "writeUser", user: 0, via: "client", text: "b" }]),
    inject: altering(Commits, "commit", function (commit, id, incoming, store = this.store) {
      return commit(id, incoming, Object.create(store, { group: { value: { dirty() {} } } }));
    }),
  },
  {
    name: "a commit that does not tell of the fields of a new entity",
    history: historyOf("spread local", [evictUser]),
    layer: "writing",
    inject: altering(Commits, "commit", function (commit, ...args) {
      this.askedForFields.clear();
      return commit(...args);
    }),
  },
  {
    name: "a skipped update that leaves the fetch policy as it is",
    history: historyOf("spread", [{ type: "rerender", slot: 0, nextFetchPolicy: "cache-only" }, edit("b")]),
    layer: "skipping",
    inject: altering(Observer, "absorb", (absorb, held, diff, _isOptimistic, onShown) =>
      absorb(held, diff, () => true, onShown),
    ),
  },
];
