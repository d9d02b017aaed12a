import { createRequire } from "node:module";
import { join } from "node:path";
import * as apollo4 from "@apollo/client";
import * as utilities4 from "@apollo/client/utilities";
import { gql } from "graphql-tag";
import { afterAll, afterEach, beforeAll, beforeEach } from "vitest";
import { accelerated } from "../cache/classes.js";
import { startServer } from "../support/server.js";

const require = createRequire(import.meta.url);

/** The folder of one release of Apollo Client, to run these tests on that alone. */
const releaseUnderTest = process.env.APOLLO_FOLDER;

function loadRelease(folder) {
  const version = Number.parseInt(require(join(folder, "package.json")).version);
  const load = (entry) =>
    version === 3
      ? require(join(folder, entry))
      : createRequire(join(folder, "package.json"))(`@apollo/client/${entry}`);
  return {
    version,
    apollo: load("core"),
    utilities: load("utilities"),
    loadHooks: () => load("react"),
    loadSsr: () => load("react/ssr"),
  };
}

export const versions = releaseUnderTest
  ? [loadRelease(releaseUnderTest)]
  : [
      {
        version: 3,
        apollo: require("apollo-client-3/core"),
        utilities: require("apollo-client-3/utilities"),
        loadHooks: () => require("apollo-client-3/react"),
        loadSsr: () => require("apollo-client-3/react/ssr"),
      },
      { version: 4, apollo: apollo4, utilities: utilities4 },
    ];

export const setups = versions.flatMap((each) => [
  { ...each, name: `Apollo ${each.version}, InMemoryCache`, Cache: each.apollo.InMemoryCache },
  { ...each, name: `Apollo ${each.version}, accelerated`, Cache: accelerated(each.apollo.InMemoryCache) },
]);

export const SDL = `
  type Query {
    feed(offset: Int, limit: Int, topic: String): [Post]
    page(window: Window, topic: String): PostPage
    posts(first: Int, after: String, last: Int, before: String, topic: String): PostConnection
    motto(language: String): String
    numbered(page: Int, per: Int, base: Int): [Post]
    shelf(page: Int, per: Int): Shelf
    batch(token: String): Batch
    author(name: String): Author
    sure(first: Int, after: String): PostConnection!
  }
  type Author { id: ID!, posts(first: Int, after: String): PostConnection }
  type Shelf { posts: [Post], tags: [String], total: Int, pages: Int }
  type Batch { posts: [Post], token: String }
  input Window { start: Int, size: Int }
  type Post { id: ID!, title: String! }
  type PostPage { items: [Post!]!, total: Int!, hasMore: Boolean! }
  type PostConnection { id: ID!, edges: [PostEdge], nodes: [Post], pageInfo: PageInfo!, totalCount: Int! }
  type PostEdge { cursor: String!, node: Post, rank: Int }
  type PageInfo { startCursor: String, endCursor: String, hasPreviousPage: Boolean!, hasNextPage: Boolean! }
`;

export const range = (from, to) => Array.from({ length: to - from }, (_, index) => String(from + index));
export const ids = (items) =>
  items?.map((item) => (item && "node" in item ? item.node?.id : item?.id) ?? null);
export const settle = () => new Promise((resolve) => setTimeout(resolve, 5));

/** Resolvers over `state.ids`, which a test may change. `state.before` runs ahead of every page. */
export function resolvers(state) {
  const postsOn = (topic) =>
    state.ids.map((id) => id && { id: topic ? `${topic}-${id}` : id, title: `Post ${id}` });
  const slice = (topic, offset, limit) =>
    postsOn(topic).slice(offset ?? 0, (offset ?? 0) + (limit ?? state.pageSize));
  const root = {
    author: ({ name }) => name && { id: name, posts: root.posts },
    numbered: ({ page, per, base = 1 }) => slice(undefined, (page - base) * per, per),
    shelf: (args) => ({
      posts: root.numbered(args),
      tags: [],
      total: state.ids.length,
      pages: Math.ceil(state.ids.length / args.per),
    }),
    batch({ token }) {
      const end = Number(token ?? 0) + 3;
      return { posts: slice(undefined, end - 3, 3), token: end < state.ids.length ? String(end) : null };
    },
    sure: (args) => root.posts(args),
    motto: ({ language }) => `motto in ${language}`,
    async feed(args) {
      await state.before?.(args);
      return slice(args.topic, args.offset, args.limit);
    },
    page: ({ topic, window: { start = 0, size } }) => ({
      items: slice(topic, start, size),
      total: state.ids.length,
      hasMore: start + size < state.ids.length,
    }),
    async posts(args) {
      await state.before?.(args);
      const { first, after, last, before, topic } = args;
      const all = postsOn(topic).map((node, index) => ({
        node,
        rank: 1,
        cursor: state.positionalCursors || !node ? `at:${index}` : `c:${node.id}`,
      }));
      let from = after ? all.findIndex((edge) => edge.cursor === after) + 1 : 0;
      let to = before ? all.findIndex((edge) => edge.cursor === before) : all.length;
      if (last == null || first != null)
        to = Math.min(to, from + Math.min(first ?? Infinity, state.pageSize));
      if (last != null) from = Math.max(from, to - last);
      const edges = all.slice(from, to);
      const pageInfo = {
        startCursor: edges[0]?.cursor,
        endCursor: edges.at(-1)?.cursor,
        hasPreviousPage: from > 0,
        hasNextPage: to < all.length,
      };
      const page = {
        id: "all",
        edges,
        nodes: edges.map((edge) => edge.node),
        pageInfo,
        totalCount: all.length,
      };
      return state.rewrite?.(page, args) ?? page;
    },
  };
  return root;
}

/** A server for the enclosing suite, with 500 posts and no requests at the start of each test. */
export function useBackend({ apollo, Cache }) {
  const state = {};
  const clients = [];
  let server;
  beforeAll(async () => void (server = await startServer(SDL, resolvers(state))));
  afterAll(() => server.close());
  beforeEach(() => {
    Object.assign(state, {
      ids: range(0, 500),
      pageSize: Infinity,
      before: undefined,
      rewrite: undefined,
      positionalCursors: false,
    });
    server.requests.length = 0;
  });
  afterEach(() => clients.splice(0).forEach((client) => client.stop()));
  return {
    state,
    /** The variables of each request since the last call. */
    requests: () => server.requests.splice(0).map((request) => request.variables),
    connect(fields, { cache: config, instance, ...options } = {}) {
      const cache =
        instance ?? new Cache({ ...config, typePolicies: { Query: { fields }, ...config?.typePolicies } });
      const client = new apollo.ApolloClient({
        link: new apollo.HttpLink({ uri: server.url }),
        cache,
        ...options,
      });
      clients.push(client);
      return client;
    },
  };
}

/** Subscribes, and waits for the first data. */
export async function watch(client, query, variables, options) {
  const observable = client.watchQuery({ query, variables, ...options });
  await new Promise((resolve, reject) =>
    observable.subscribe({ next: (result) => result.data && resolve(undefined), error: reject }),
  );
  return observable;
}

export const FEED = gql`
  query Feed($offset: Int, $limit: Int, $topic: String) {
    feed(offset: $offset, limit: $limit, topic: $topic) { id title }
  }
`;

export const connectionQuery = (selection) =>
  gql(`
  query Posts($first: Int, $after: String, $last: Int, $before: String, $topic: String) {
    posts(first: $first, after: $after, last: $last, before: $before, topic: $topic) { ${selection} }
  }
`);

export const PAGE_INFO = "pageInfo { startCursor endCursor hasPreviousPage hasNextPage }";
export const EDGES = connectionQuery(`edges { cursor node { id title } } ${PAGE_INFO}`);
export const NODES = connectionQuery(`nodes { id title } ${PAGE_INFO}`);

/** Apollo Client has `dataMasking` from 3.12 on. */
export const hasMasking = ({ apollo }) => "maskResult" in apollo.ObservableQuery.prototype;
