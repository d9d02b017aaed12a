import { type DocumentNode, parse, visit } from "graphql";
import type { Version } from "../apollo.js";
import { createBackend, makeRow } from "./backend.js";
import type { Documents } from "./documents.js";
import { canonizes, type History } from "./history.js";

export interface Setup {
  version: Version;
  docs: Documents;
  Cache: new (config: any) => any;
  /** How the app holds its client and its queries. */
  hold?(value: object, className: string): any;
  /** Sees the cache and the options that it and the client are made with. */
  spy?(value: object, name: string): any;
  /** Hears of each step just before it is taken. */
  onStep?(step: any, history: History, cache: any): void;
}

/** An entry of the log whose data, or a row of it, is the very object that its place saw last. `React.memo` can tell. */
export interface Reuse {
  at: number;
  row?: number;
}

const rankField = (parse("{ rank }").definitions[0] as any).selectionSet.selections[0];

const selectRank = (document: DocumentNode) =>
  visit(document, {
    Field: (field) =>
      field.name.value === "rows"
        ? {
            ...field,
            selectionSet: {
              ...field.selectionSet,
              selections: [...field.selectionSet!.selections, rankField],
            },
          }
        : undefined,
  });

/** A new document each time, with the same selections. */
const copyOperation = (document: DocumentNode) =>
  visit(document, { OperationDefinition: (node) => ({ ...node }) });

/** From Apollo 4.3 on. */
const customScalars = ({ Scalar }: any) => ({
  scalars: {
    Name: new Scalar({ parse: (text: string) => ({ text }), serialize: ({ text }: any) => text }),
    Boolean: new Scalar({ parse: Boolean, serialize: Boolean, is: () => true }),
  },
  inputObjects: { Filter: { fields: { done: "Boolean" } } },
});

/** Policies that make new objects on each read, as pagination does. */
const readPolicies = {
  rows: { keyArgs: ["done"], read: (rows: any[], { canRead }: any) => rows?.filter(canRead) },
  page: {
    read: (page: any, { readField }: any) =>
      page && {
        ...page,
        edges: page.edges
          .filter((edge: any) => readField("title", edge.node) !== "c")
          .map((edge: any) => ({ ...edge })),
      },
  },
};

class Settings {
  __typename = "Settings";
  theme = "dark";
}

/** Writing a result back through these changes the store, so it shows whether Apollo took that result for fresh. */
const lossyPolicies = {
  rank: { read: (rank: number | undefined) => rank && rank * 2 },
  tags: { merge: (tags: string[] = [], more: string[]) => [...tags, ...more].slice(-3) },
};

const paged = {
  keyArgs: false,
  merge: (rows: any[] = [], page: any[], { args }: any) =>
    rows.toSpliced(args.offset ?? 0, page.length, ...page),
};

export function createApp(
  { version, docs, Cache, onStep, hold = (value) => value, spy = (value) => value }: Setup,
  history: History,
) {
  const { core } = version;
  const entries: unknown[][] = [];
  const log = (...entry: unknown[]) => void entries.push(entry);
  const lastData = new Map<string, unknown>();
  const lastEmitted = new Map<string, unknown>();
  const reused: Reuse[] = [];
  const backend = createBackend(core, log, history.rootName);
  const selection = core.makeVar("0");
  const registry = version.createFragmentRegistry(docs.registered[0]);
  const flags = { selectsRank: false };
  const plainCache = new core.InMemoryCache();
  const generated = Object.entries(history.generated ?? {}).map(([name, text]) => [name, parse(text)]);
  const queries = [...Object.entries(docs.queries), ...generated].map(([name, query]) => [
    name,
    history.spellsOutTypenames ? plainCache.transformDocument(query) : query,
  ]);
  // No two URLs are equal to Apollo, so a query emits whenever its objects are renewed, as by canonizing or eviction.
  const toLink = canonizes(history) || history.memoLimit ? String : (text: string) => new URL(text);
  let calls = 0;
  /** What the app owns, hands to Apollo and goes on changing. */
  const own = {
    variables: { filter: { done: true }, offset: 0 },
    basket: [{ __ref: "Row:1" }],
    row: makeRow(0),
    labels: ["a", ["b"]],
    since: new Date(0),
    settings: Object.assign(new Settings(), { sizes: [1] }),
  };
  /** For each kind of callback, what to do inside it when it is next called. */
  const armed = new Map<string, () => void>();
  function fire(place: string) {
    const action = armed.get(place);
    armed.delete(place);
    action?.();
  }

  const cacheOptions = {
    ...history.cacheOptions,
    ...(history.scalars && core.Scalar && customScalars(core)),
    fragments: registry,
    possibleTypes: { Node: ["Row", "Note"], Item: ["Row", "Note"] },
    typePolicies: {
      User: { keyFields: ["login"], fields: history.scalars ? { name: { scalar: "Name" } } : {} },
      Query: {
        fields: {
          selection: () => (fire("read"), selection()),
          basket: () => own.basket,
          paged,
          ...(history.readPolicies && readPolicies),
        },
      },
      Row: {
        fields: {
          ...(history.lossyPolicies && lossyPolicies),
          done: { merge: (_: unknown, done: unknown) => (fire("merge"), done) },
          labels: () => own.labels,
          link: (_: unknown, { readField }: any) => toLink(`app:${readField("id")}`),
          ownerCard(_: unknown, { readField, cache: self }: any) {
            const id = readField("owner")?.__ref;
            return (id && self.readFragment({ fragment: docs.user, id }, true)) ?? null;
          },
          since: () => own.since,
          settings: () => own.settings,
          ownerName: (_: unknown, { readField }: any) => {
            const owner = readField("owner");
            return owner ? readField("name", owner) : null;
          },
          // It writes, as `toReference(object, true)` does, to an entity that other rows have read.
          badge: (_: unknown, { readField, toReference }: any) =>
            toReference(
              { __typename: "Badge", id: "0", seen: true, [`by${readField("title")}`]: true },
              true,
            ),
          selected: (_: unknown, { readField }: any) => readField("id") === selection(),
          checked(_: unknown, { readField }: any) {
            if (readField("title") === "boom") throw new Error("bad title");
            return true;
          },
        },
      },
    },
  };
  const cache = new Cache(spy(cacheOptions, "new InMemoryCache"));

  const clientOptions = {
    ...history.clientOptions,
    cache,
    link: backend.link,
    dataMasking: history.dataMasking,
    documentTransform:
      history.transform &&
      core.DocumentTransform.split(
        () => flags.selectsRank || history.transform === "copying",
        new core.DocumentTransform(history.transform === "copying" ? copyOperation : selectRank, {
          cache: history.transform === "cached",
        }),
      ),
    ...version.clientOptions({ Query: { calls: () => ++calls } }),
  };
  const client = hold(new core.ApolloClient(spy(clientOptions, "new ApolloClient")), "ApolloClient");
  client.onResetStore(async () => fire("reset"));
  client.onClearStore(async () => fire("reset"));
  const kept: { target: any; data: unknown }[] = [];

  return {
    core,
    docs: { ...docs, queries: Object.fromEntries(queries) },
    cache: spy(cache, "InMemoryCache"),
    client,
    hold,
    backend,
    registry,
    selection,
    flags,
    own,
    armed,
    fire,
    /** The results that the app has been given, any of which it may write back. */
    kept,
    keep({ query, fragment, fragmentName, id, from, variables }: any, data: unknown) {
      if (data) kept.push({ target: { query, fragment, fragmentName, id, from, variables }, data });
    },
    /** Earlier contents of the store, to restore. */
    snapshots: [] as object[],
    reacted: new Set<object>(),
    /** Apollo skips writing an object that is still in its memos, so under a limit even it would write more. */
    forWriting: (data: any) => (history.memoLimit ? structuredClone(data) : data),
    hasReadPolicies: history.readPolicies,
    spellsOutTypenames: history.spellsOutTypenames,
    hasMemoLimit: !!history.memoLimit,
    noteStep: (step: object) => onStep?.(step, history, cache),
    entries,
    log,
    reused,
    forgetIdentity: (place: string) => lastData.delete(place),
    noteIdentity(place: string, data: unknown, isEmission = false) {
      // With masking, an emission need only match the last emission: see the differences in docs/cache.md.
      const last = isEmission && history.dataMasking ? lastEmitted : lastData;
      const before: any = last.get(place);
      if (before === data) reused.push({ at: entries.length });
      // Rows are compared only between emissions, as reading one result twice may itself make new ones.
      const rowsOf = (value: any): unknown[] => (isEmission && !history.dataMasking && value?.rows) || [];
      rowsOf(data).forEach(
        (row, index) =>
          rowsOf(lastEmitted.get(place)).includes(row) && reused.push({ at: entries.length, row: index }),
      );
      lastData.set(place, data);
      if (isEmission) lastEmitted.set(place, data);
    },
    queries: [] as any[],
    /** How to end what occupies each named place. */
    stops: new Map<string, () => void>(),
  };
}

export type App = ReturnType<typeof createApp>;
