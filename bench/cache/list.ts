// A real ApolloClient that watches a list, and each of its rows, as a React app would.
import { ApolloClient, ApolloLink, gql, InMemoryCache, type Reference } from "@apollo/client";
import { cacheSizes } from "@apollo/client/utilities";
import { of } from "rxjs";

const built = "gql-aot/apollo";
const { SkipMaskCache } = (await import(built)) as typeof import("../../runtime/apollo/index.js");

const LIMITS = ["maybeBroadcastWatch", "executeSelectionSet", "executeSubSelectedArray"] as const;

/** Ours keeps Apollo's default memo limits. The peer's are lifted. */
export const caches = {
  ours: (): InMemoryCache => new SkipMaskCache(),
  peer(): InMemoryCache {
    for (const name of LIMITS) cacheSizes[`inMemoryCache.${name}`] = 10_000_000;
    const cache = new InMemoryCache();
    for (const name of LIMITS) delete cacheSizes[`inMemoryCache.${name}`];
    return cache;
  },
};

/** `unwatched` has no list query, `plain` has one that reacts to every field, and `twice` one that cannot be split. */
export type Shape = "nonreactive" | "masked" | "unwatched" | "plain" | "twice";

const ROW = gql`fragment Row on Row { id title done }`;
const NONREACTIVE_LIST = gql`query { rows { id ...Row @nonreactive } } ${ROW}`;
const PLAIN_LIST = gql`query { rows { id ...Row } } ${ROW}`;
const TWICE = gql`query { rows { id } rows { id ...Row @nonreactive } } ${ROW}`;
const QUERIES = {
  nonreactive: NONREACTIVE_LIST,
  masked: PLAIN_LIST,
  unwatched: PLAIN_LIST,
  plain: PLAIN_LIST,
  twice: TWICE,
};
const SAVE = gql`mutation ($row: RowInput) { save(row: $row) { ...Row } } ${ROW}`;

const makeRow = (id: number, title = "") => ({ __typename: "Row", id, title, done: false });

export interface List {
  edit(): void;
  mutate(): Promise<unknown>;
  /** Adds a row, or removes the one that the last call added. */
  resize(): Promise<void>;
  /** Throws unless the subscribers heard exactly what they should have. */
  verify(): void;
  unmount(): Promise<void>;
}

export function createClient(cache: InMemoryCache, shape: Shape): ApolloClient {
  const link = new ApolloLink(({ variables }) => of({ data: { save: variables.row } }));
  return new ApolloClient({ cache, link, dataMasking: shape === "masked" });
}

export function mountList(client: ApolloClient, size: number, shape: Shape): List {
  const query = QUERIES[shape];
  const heard = { list: 0, rows: 0 };
  const expected = { list: shape === "unwatched" ? 0 : 1, rows: size };
  const watchRow = (id: number) =>
    client.watchFragment({ fragment: ROW, from: `Row:${id}` }).subscribe(() => heard.rows++);

  client.writeQuery({ query, data: { rows: Array.from({ length: size }, (_, id) => makeRow(id)) } });
  const list = shape === "unwatched" ? undefined : client.watchQuery({ query }).subscribe(() => heard.list++);
  const rows = Array.from({ length: size }, (_, id) => watchRow(id));

  let serial = 0;
  // A prime stride spreads the edits over the list.
  const nextRow = () => makeRow((++serial * 7919) % size, `title ${serial}`);

  return {
    edit() {
      client.writeFragment({ fragment: ROW, data: nextRow() });
      expected.rows++;
      if (shape === "plain") expected.list++;
    },
    mutate() {
      const row = nextRow();
      expected.rows += 2;
      const optimisticResponse = { save: { ...row, title: "saving" } };
      return client.mutate({ mutation: SAVE, variables: { row }, optimisticResponse });
    },
    async resize() {
      const adding = rows.length === size;
      const change = (refs: readonly Reference[]) =>
        adding ? [...refs, { __ref: `Row:${size}` }] : refs.slice(0, -1);
      await client.mutate({
        mutation: SAVE,
        variables: { row: makeRow(size) },
        update: (cache) => cache.modify<{ rows: Reference[] }>({ fields: { rows: change as never } }),
      });
      expected.list++;
      if (!adding) return rows.pop()!.unsubscribe();
      rows.push(watchRow(size));
      expected.rows++;
    },
    verify() {
      if (heard.list !== expected.list || heard.rows !== expected.rows) {
        throw new Error(`Expected emissions ${JSON.stringify(expected)}, got ${JSON.stringify(heard)}.`);
      }
    },
    async unmount() {
      for (const subscription of [list, ...rows]) subscription?.unsubscribe();
      // Apollo ends a fragment's watch on a timer.
      await new Promise((resolve) => setTimeout(resolve, 1));
    },
  };
}
