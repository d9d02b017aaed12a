// Other things that screens do. None may be slower than with `InMemoryCache`.
import type { ApolloLink, InMemoryCache } from "@apollo/client";
import { core, createCache, deferOptions } from "../apollo.js";
import {
  asResponse,
  BOOK_FIELDS,
  BOOKS,
  createApp,
  makeBook,
  makeBooks,
  settle,
  type Shape,
  times,
} from "./shape.js";

const { gql } = core;
const EDITED = gql`subscription Edited { edited { id f0 } }`;
const SEARCH = gql(`query Search($text: String) { books(text: $text) { ${BOOK_FIELDS} } }`);
const DEFERRED = gql(
  `query Deferred($page: Int) { books(page: $page) { id ... @defer { ${BOOK_FIELDS} } } }`,
);
const SETTINGS = gql`query Settings { settings { id json } }`;

/** Nothing slower than 1.1 times Apollo's time. */
const target = 1 / 1.1;

const linkFrom = (
  subscribe: (observer: { next(value: never): void; complete(): void }) => void,
): ApolloLink => new core.ApolloLink(() => new core.Observable(subscribe));

const polling: Shape = {
  label: "a polled response of 100 rows, of which one has changed",
  size: 100,
  target,
  async start(side, size) {
    let books = makeBooks(size);
    let edits = 0;
    const { client, watch, outcome } = createApp(side, () => ({ books }));
    watch(BOOKS);
    await settle();
    return {
      prepare: () => (books = asResponse(books.with(++edits % size, makeBook(edits % size, edits)))),
      step: () => client.refetchQueries({ include: "active" }),
      outcome,
    };
  },
};

const typing: Shape = {
  label: "search as you type: a new query of 20 rows in place of the last",
  size: 20,
  target,
  start(side, size) {
    let letters = 0;
    let books: unknown;
    const { client, outcome } = createApp(side, () => ({ books }));
    const search = client.watchQuery({ query: SEARCH, variables: { text: "" } });
    books = [];
    search.subscribe(() => {});
    return {
      prepare: () => (books = makeBooks(size, (++letters * 7) % 200)),
      step: () => search.reobserve({ variables: { text: `${letters}` } }),
      outcome: () => [search.getCurrentResult().data, outcome()],
    };
  },
};

export const everydayShapes = {
  polling,
  typing,
  subscription: {
    label: "20 events of a subscription, each for one of 100 rows on show",
    size: 100,
    target,
    async start(side, size) {
      let send: (value: never) => void;
      let edits = 0;
      const link = linkFrom((observer) => (send = (value) => observer.next(value)));
      const { client, watch, outcome } = createApp(side, undefined, undefined, { link });
      client.writeQuery({ query: BOOKS, data: { books: makeBooks(size) } });
      watch(BOOKS);
      client.subscribe({ query: EDITED }).subscribe(() => {});
      await settle();
      async function step(): Promise<void> {
        for (let count = 0; count < 20; count++) {
          send({ data: { edited: { __typename: "Book", id: ++edits % size, f0: `${edits}` } } } as never);
          await undefined;
        }
      }
      return { step, outcome };
    },
  },
  deferred: {
    label: "a query of 20 rows whose fields arrive by `@defer`",
    size: 20,
    target,
    start(side, size) {
      let page = 0;
      let books: Record<string, unknown>[];
      const link = linkFrom((observer) =>
        queueMicrotask(() => {
          observer.next({
            data: { books: books.map(({ __typename, id }) => ({ __typename, id })) },
            hasNext: true,
          } as never);
          const incremental = books.map((data, index) => ({ path: ["books", index], data }));
          observer.next({ incremental, hasNext: false } as never);
          observer.complete();
        }),
      );
      const { client, cache } = createApp(side, undefined, undefined, { link, ...deferOptions });
      const step = (): Promise<void> =>
        new Promise((resolve) => {
          const subscription = client
            .watchQuery<{ books: object[] }>({ query: DEFERRED, variables: { page } })
            .subscribe(({ data }) => {
              if (!data?.books?.[0] || !("f0" in data.books[0])) return;
              queueMicrotask(() => resolve(subscription.unsubscribe()));
            });
        });
      return {
        prepare: () => (books = makeBooks(size, ++page * size)),
        step,
        outcome: () => cache.extract(),
      };
    },
  },
  hydration: {
    label: "hydration: restoring 300 rows and reading them",
    size: 300,
    target,
    start(side, size) {
      const server = new core.InMemoryCache();
      const query = server.transformDocument(BOOKS);
      server.writeQuery({ query, data: { books: makeBooks(size) } });
      let state: never;
      let cache: InMemoryCache;
      return {
        prepare: () => (state = asResponse(server.extract()) as never),
        step: () => (cache = createCache(side)).restore(state).readQuery({ query }),
        outcome: () => cache.readQuery({ query }),
      };
    },
  },
  optimistic: {
    label: "20 optimistic updates to 100 rows on show, removed oldest first",
    size: 20,
    target,
    start(side, size) {
      const { cache, outcome } = createApp(side);
      cache.writeQuery({ query: BOOKS, data: { books: makeBooks(100) } });
      const titles: unknown[] = [];
      cache.watch({
        query: cache.transformDocument(BOOKS),
        optimistic: true,
        callback: ({ result }) =>
          titles.push((result as { books: { f0: string }[] }).books[titles.length % size]?.f0),
      });
      function step(): void {
        for (let index = 0; index < size; index++) {
          const update = (): unknown =>
            cache.modify({ id: `Book:${index % 100}`, fields: { f0: () => `${index}` } });
          cache.batch({ optimistic: `${index}`, update });
        }
        for (let index = 0; index < size; index++) cache.removeOptimistic(`${index}`);
      }
      return { step, outcome: () => [titles, outcome()] };
    },
  },
  wideUnion: {
    label: "a new page of 50 items from a union of 50 types",
    size: 50,
    target,
    start(side, size) {
      const types = times(50, (index) => `Type${index}`);
      const cache = createCache(side, { possibleTypes: { Item: types } });
      const fragments = types.map((type) => `... on ${type} { id title value${type} }`).join(" ");
      const query = cache.transformDocument(
        gql(`query Feed($page: Int) { feed(page: $page) { ${fragments} } }`),
      );
      let page = 0;
      let data: object;
      let result: unknown;
      const makeItem = (index: number): object => {
        const type = types[index % types.length]!;
        return { __typename: type, id: `${page} ${index}`, title: "a", [`value${type}`]: index };
      };
      return {
        prepare: () => (page++, (data = asResponse({ feed: times(size, makeItem) }))),
        step() {
          cache.writeQuery({ query, variables: { page }, data });
          result = cache.readQuery({ query, variables: { page } });
        },
        outcome: () => result,
      };
    },
  },
  largeJson: {
    label: "a JSON value of 1,000 objects, written with its last one changed, and read",
    size: 1000,
    target,
    async start(side, size) {
      const { client, watch, outcome } = createApp(side);
      let edits = 0;
      let data: object;
      const prepare = (): void => {
        const json = {
          items: times(size, (index) => ({
            index,
            tags: ["a", "b"],
            value: index === size - 1 ? ++edits : 0,
          })),
        };
        data = asResponse({ settings: { __typename: "Settings", id: 1, json } });
      };
      const step = (): unknown => client.writeQuery({ query: SETTINGS, data });
      prepare();
      step();
      watch(SETTINGS);
      await settle();
      return { prepare, step, outcome };
    },
  },
  pollingInDevelopment: {
    ...polling,
    label: "the polled response, in a development build",
    isDevelopment: true,
  },
  typingInDevelopment: {
    ...typing,
    label: "search as you type, in a development build",
    isDevelopment: true,
  },
} satisfies Record<string, Shape>;
