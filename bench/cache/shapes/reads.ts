// Reads that miss, and reads through the app's `read` functions.
import type { DocumentNode, FieldReadFunction, InMemoryCache, InMemoryCacheConfig } from "@apollo/client";
import { core, createCache, type Side } from "../apollo.js";
import {
  BOOK_FIELDS,
  BOOKS,
  createApp,
  FIELD_NAMES,
  makeBooks,
  type Run,
  type Shape,
  times,
} from "./shape.js";

const { gql } = core;
const WITH_PRICES = gql(`query Priced { books { ${BOOK_FIELDS} price } }`);
const BY_ID = gql(`query Book($id: Int) { book(id: $id) { ${BOOK_FIELDS} } }`);
const TITLES = gql`query Titles { books { id f0 } }`;
const AUTHOR = gql`fragment AuthorName on Author { id name }`;

const viewOf = ({ result, complete, missing }: ReturnType<InMemoryCache["diff"]>): unknown => [
  result,
  complete,
  [missing].flat().map((error) => [error?.message, error?.missing]),
];

/** The first read of `source` in a cache that holds the books. */
function firstRead(side: Side, size: number, source: DocumentNode, config?: InMemoryCacheConfig): Run {
  const data = { books: makeBooks(size) };
  const query = new core.InMemoryCache().transformDocument(source);
  let cache: InMemoryCache;
  let diff: ReturnType<InMemoryCache["diff"]>;
  return {
    prepare() {
      cache = createCache(side, config);
      cache.writeQuery({ query: BOOKS, data });
    },
    step: () => (diff = cache.diff({ query, optimistic: true, returnPartialData: true })),
    outcome: () => viewOf(diff),
  };
}

const upperCase = Object.fromEntries(
  FIELD_NAMES.slice(4).map((name) => [name, (text: string) => text.toUpperCase()]),
);

export const readShapes = {
  partialRead: {
    label: "a read of 300 cached rows that each lack one field",
    size: 300,
    target: 4,
    start: (side, size) => firstRead(side, size, WITH_PRICES),
  },
  partialEdit: {
    label: "an edit under a watch of those rows",
    size: 300,
    target: 4,
    start(side, size) {
      const { cache } = createApp(side);
      cache.writeQuery({ query: BOOKS, data: { books: makeBooks(size) } });
      let last: ReturnType<InMemoryCache["diff"]>;
      let edits = 0;
      const query = cache.transformDocument(WITH_PRICES);
      cache.watch({
        query,
        optimistic: true,
        returnPartialData: true,
        immediate: true,
        callback: (diff) => (last = diff),
      });
      return {
        step: () => cache.modify({ id: `Book:${(++edits * 7919) % size}`, fields: { f0: () => `${edits}` } }),
        outcome: () => viewOf(last),
      };
    },
  },
  rootMiss: {
    label: "100 reads that miss at the root, as each new query does",
    size: 100,
    target: 1,
    start(side, size) {
      const cache = createCache(side);
      const query = cache.transformDocument(BY_ID);
      let last: ReturnType<InMemoryCache["diff"]>;
      let id = 0;
      return {
        step() {
          for (let count = 0; count < size; count++) {
            last = cache.diff({ query, variables: { id: ++id }, optimistic: true, returnPartialData: true });
          }
        },
        outcome: () => viewOf(last),
      };
    },
  },
  repeatedRead: {
    label:
      "100 reads of one small query that has not changed, as each component that asks for the user makes",
    size: 100,
    target: 1 / 1.1,
    start(side, size) {
      const cache = createCache(side);
      const read = { query: cache.transformDocument(BY_ID), variables: { id: 0 }, optimistic: true };
      cache.writeQuery({ ...read, data: { book: makeBooks(1)[0] } });
      let last: ReturnType<InMemoryCache["diff"]>;
      return { step: () => times(size, () => (last = cache.diff(read))), outcome: () => viewOf(last) };
    },
  },
  overlapping: {
    label: "a details screen of 20 rows and 10 overlapping fragments: a miss, the response, and its read",
    size: 20,
    target: 1 / 1.1,
    start(side, size) {
      const parts = times(
        10,
        (index) =>
          `fragment Part${index} on Query { books { id f${index} f${index + 10} author { id name } } }`,
      );
      const source = gql(
        `query Details { ${times(10, (index) => `...Part${index}`).join(" ")} } ${parts.join(" ")}`,
      );
      const [query, list] = [source, TITLES].map((document) =>
        new core.InMemoryCache().transformDocument(document),
      );
      const data = { books: makeBooks(size) };
      let cache: InMemoryCache;
      let diffs: ReturnType<InMemoryCache["diff"]>[];
      const read = (): ReturnType<InMemoryCache["diff"]> =>
        cache.diff({ query: query!, optimistic: true, returnPartialData: true });
      return {
        prepare: () => (cache = createCache(side)).writeQuery({ query: list!, data }),
        step() {
          const miss = read();
          cache.writeQuery({ query: query!, data });
          diffs = [miss, read()];
        },
        outcome: () => diffs.map(viewOf),
      };
    },
  },
  readFunctions: {
    label: "a read of 300 rows with `read` functions on 16 of 22 fields",
    size: 300,
    target: 2.5,
    start: (side, size) => firstRead(side, size, BOOKS, { typePolicies: { Book: { fields: upperCase } } }),
  },
  localFields: {
    label: "a read of 300 rows with four local fields that follow a reactive variable",
    size: 300,
    target: 1 / 1.1,
    start(side, size) {
      const chosen = core.makeVar(0);
      const names = ["isChosen", "isOpen", "isFocused", "isBusy"];
      const read: FieldReadFunction = (_, { readField }) => readField("id") === chosen();
      const fields = Object.fromEntries(names.map((name) => [name, read]));
      return firstRead(side, size, gql(`query Local { books { id f0 ${names.join(" ")} } }`), {
        typePolicies: { Book: { fields } },
      });
    },
  },
  readFragment: {
    label: "a read of 300 rows with a `read` function that calls `readFragment`",
    size: 300,
    target: 1,
    start: (side, size) =>
      firstRead(side, size, BOOKS, {
        typePolicies: {
          Book: {
            fields: {
              f1: (_, { cache, readField }) =>
                cache.readFragment<{ name: string }>({
                  fragment: AUTHOR,
                  id: cache.identify(readField("author")!),
                })!.name,
            },
          },
        },
      }),
  },
} satisfies Record<string, Shape>;
