import { type DocumentNode, parse, visit } from "graphql";
import type { Version } from "../apollo.js";
import { createBackend } from "./backend.js";
import type { Documents } from "./documents.js";
import type { History } from "./history.js";

export interface Setup {
  version: Version;
  docs: Documents;
  Cache: new (config: any) => any;
  /** How the app holds its client and its queries. */
  hold?(value: object): any;
  /** Hears of each step just before it is taken. */
  onStep?(step: any, history: History, cache: any): void;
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

const paged = {
  keyArgs: false,
  merge: (rows: any[] = [], page: any[], { args }: any) =>
    rows.toSpliced(args.offset ?? 0, page.length, ...page),
};

export function createApp(
  { version, docs, Cache, onStep, hold = (value) => value }: Setup,
  history: History,
) {
  const { core } = version;
  const entries: unknown[][] = [];
  const log = (...entry: unknown[]) => void entries.push(entry);
  const lastData = new Map<string, unknown>();
  const lastEmitted = new Map<string, unknown>();
  const reused: number[] = [];
  const backend = createBackend(core, log);
  const selection = core.makeVar("0");
  const registry = version.createFragmentRegistry(docs.registered[0]);
  const flags = { selectsRank: false };
  const generated = Object.entries(history.generated ?? {}).map(([name, text]) => [name, parse(text)]);
  let calls = 0;

  const cache = new Cache({
    fragments: registry,
    possibleTypes: { Node: ["Row", "Note"], Item: ["Row", "Note"] },
    typePolicies: {
      User: { keyFields: ["login"] },
      Query: { fields: { selection: () => selection(), paged, ...(history.readPolicies && readPolicies) } },
      Row: {
        fields: {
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
  });

  const client = new core.ApolloClient({
    cache,
    link: backend.link,
    dataMasking: history.dataMasking,
    documentTransform:
      history.transform &&
      core.DocumentTransform.split(
        () => flags.selectsRank,
        new core.DocumentTransform(selectRank, { cache: history.transform === "cached" }),
      ),
    ...version.clientOptions({ Query: { calls: () => ++calls } }),
  });

  return {
    core,
    docs: { ...docs, queries: { ...docs.queries, ...Object.fromEntries(generated) } },
    cache,
    client: hold(client),
    hold,
    backend,
    registry,
    selection,
    flags,
    /** Earlier contents of the store, to restore. */
    snapshots: [] as object[],
    reacted: new Set<object>(),
    /** Apollo skips writing an object that is still in its memos, so under a limit even it would write more. */
    forWriting: (data: any) => (history.memoLimit ? structuredClone(data) : data),
    noteStep: (step: object) => onStep?.(step, history, cache),
    entries,
    log,
    /** The entries whose data is the very object that their place saw last, which `React.memo` can tell. */
    reused,
    noteIdentity(place: string, data: unknown, isEmission = false) {
      // With masking, an emission need only match the last emission: see the differences in docs/cache.md.
      const last = isEmission && history.dataMasking ? lastEmitted : lastData;
      if (last.get(place) === data) reused.push(entries.length);
      lastData.set(place, data);
      if (isEmission) lastEmitted.set(place, data);
    },
    queries: [] as any[],
    /** How to end what occupies each named place. */
    stops: new Map<string, () => void>(),
  };
}

export type App = ReturnType<typeof createApp>;
