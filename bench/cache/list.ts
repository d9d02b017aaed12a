// A real ApolloClient that watches a list, and each of its rows, as a React app would.
import type { ApolloClient, InMemoryCache, Reference } from "@apollo/client";
import { core, linkTo, type Side } from "./apollo.js";
import { COMPILED_DOCUMENTS } from "./compiled-path.js";
import * as parsed from "./documents.js";

/** `unwatched` has no list query, `plain` has one that reacts to every field, and `twice` one that selects the list twice. */
export type Shape = "nonreactive" | "masked" | "unwatched" | "plain" | "twice";

/** Ours is the peer's module, as measure.ts has compiled it. */
const DOCUMENTS: Record<Side, typeof parsed> = { ours: await import(COMPILED_DOCUMENTS.href), peer: parsed };

const QUERY_NAMES = {
  nonreactive: "NONREACTIVE_LIST",
  masked: "PLAIN_LIST",
  unwatched: "PLAIN_LIST",
  plain: "PLAIN_LIST",
  twice: "TWICE",
} as const;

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
  const link = linkTo(({ variables }) => ({ save: variables.row }));
  return new core.ApolloClient({ cache, link, dataMasking: shape === "masked" });
}

export function mountList(client: ApolloClient, side: Side, size: number, shape: Shape): List {
  const { ROW, SAVE } = DOCUMENTS[side];
  const query = DOCUMENTS[side][QUERY_NAMES[shape]];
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
