// Small writes in a cache that has much else to remember.
import type { DocumentNode, InMemoryCache } from "@apollo/client";
import { core, createCache } from "../apollo.js";
import {
  asResponse,
  BOOK_FIELDS,
  createApp,
  makeBook,
  makeBooks,
  settle,
  type Shape,
  times,
} from "./shape.js";

const { gql } = core;
const TASK = gql`query Task($id: Int) { task(id: $id) { id done } }`;
const SEARCH = gql`query Search($text: String) { search(text: $text) { id hits { id title views } } }`;
const SAVE = gql`mutation Save { save { id f0 } }`;
const ME = gql`query Me { me { id name email settings { theme locale } teams { id name } } }`;

const makeTask = (id: unknown): object => ({ task: { __typename: "Task", id, done: false } });

const makeSearch = (id: number, views: number): object => ({
  search: {
    __typename: "Search",
    id,
    hits: times(5, (hit) => ({ __typename: "Post", id: hit, title: `t${views}`, views })),
  },
});

const me = asResponse({
  me: {
    __typename: "User",
    id: 1,
    name: "Ann",
    email: "ann@example.com",
    settings: { __typename: "Settings", theme: "dark", locale: "en" },
    teams: times(3, (id) => ({ __typename: "Team", id, name: `Team ${id}` })),
  },
});

/** Stores many responses at once. Writing them in turn would copy the root for each. */
function fill(
  cache: InMemoryCache,
  count: number,
  query: DocumentNode,
  make: (index: number) => [variables: object, data: object],
): void {
  const [store, root] = [{}, {}];
  const scratch = new core.InMemoryCache();
  for (let index = 0; index < count; index++) {
    const [variables, data] = make(index);
    scratch.writeQuery({ query, variables, data });
    const { ROOT_QUERY, ...entities } = scratch.extract();
    Object.assign(store, entities);
    Object.assign(root, ROOT_QUERY);
    scratch.evict({ id: "ROOT_QUERY" });
    scratch.gc();
  }
  cache.restore({ ...store, ROOT_QUERY: root });
}

export const writeShapes = {
  newId: {
    label: "a response for a new id, while 1,000 queries by id are watched",
    size: 1000,
    target: 3,
    async start(side, size) {
      const { cache, client, watch, outcome } = createApp(side, ({ variables }) => makeTask(variables.id));
      fill(cache, size, TASK, (id) => [{ id }, makeTask(id)]);
      times(size, (id) => watch(TASK, { variables: { id } }));
      await settle();
      let id = size;
      return { step: () => client.query({ query: TASK, variables: { id: id++ } }), outcome };
    },
  },
  batchOfIds: {
    label: "a batch of 50 writes for other ids, while 1,000 queries by id are watched",
    size: 1000,
    target: 1 / 1.1,
    async start(side, size) {
      const { cache, watch, outcome } = createApp(side);
      const write = (id: number, isEven: boolean): unknown =>
        cache.writeQuery({ query: TASK, variables: { id }, data: makeTask(isEven ? id : -id) });
      fill(cache, size, TASK, (id) => [{ id }, makeTask(id)]);
      times(size, (id) => watch(TASK, { variables: { id } }));
      await settle();
      let round = 0;
      const update = (): unknown => times(50, (index) => write(size + index, round % 2 === 0));
      return { prepare: () => round++, step: () => cache.batch({ update }), outcome };
    },
  },
  manyQueries: {
    label: "a mutation, while 200 different queries are watched",
    size: 200,
    target: 1,
    async start(side, size) {
      let edits = 0;
      const { client, watch, outcome } = createApp(side, () => ({
        save: makeBook((++edits * 7919) % (size * 3), edits),
      }));
      for (let index = 0; index < size; index++) {
        const query = gql(`query Shelf${index} { shelf${index} { ${BOOK_FIELDS} } }`);
        client.writeQuery({ query, data: { [`shelf${index}`]: makeBooks(3, index * 3) } });
        watch(query);
      }
      await settle();
      return { step: () => client.mutate({ mutation: SAVE }), outcome };
    },
  },
  manyVariables: {
    label: "20 small writes, after 3,000 sets of variables have read the same rows",
    size: 3000,
    target: 1,
    start(side, size) {
      const cache = createCache(side);
      fill(cache, size, SEARCH, (id) => [{ text: `${id}` }, makeSearch(id, 0)]);
      times(size, (id) => cache.readQuery({ query: SEARCH, variables: { text: `${id}` } }));
      let views = 0;
      return {
        step: () =>
          times(20, () =>
            cache.writeQuery({ query: SEARCH, variables: { text: "0" }, data: makeSearch(0, ++views) }),
          ),
        outcome: () => cache.readQuery({ query: SEARCH, variables: { text: "1" } }),
      };
    },
  },
  newCache: {
    label: "20 times a new cache and one small query, as a server does for each request",
    size: 20,
    target: 1.5,
    start(side, size) {
      let last: unknown;
      function serve(): void {
        const cache = createCache(side);
        const query = cache.transformDocument(ME);
        cache.diff({ query, optimistic: true, returnPartialData: true });
        cache.writeQuery({ query, data: me });
        last = [cache.diff({ query, optimistic: true }).result, cache.extract()];
      }
      return { step: () => times(size, serve), outcome: () => last };
    },
  },
} satisfies Record<string, Shape>;
