import { gql } from "graphql-tag";
import { describe, expect, test, vi } from "vitest";
import { offsetPagination, relayPagination, watchPages } from "../../pagination/index.js";
import { openList } from "./open.js";
import {
  connectionQuery,
  EDGES,
  FEED,
  hasMasking,
  ids,
  NODES,
  PAGE_INFO,
  range,
  setups,
  useBackend,
} from "./setup.js";

describe.each(setups)("$name", (setup) => {
  const { state, connect, requests } = useBackend(setup);
  const newClient = (options) => connect({ feed: offsetPagination(), posts: relayPagination() }, options);

  const open = (query, variables, client = newClient(), options) =>
    openList(client, query, { variables, ...options });

  test.each([
    ["offsets", FEED, { limit: 10 }],
    ["edges", EDGES, { first: 10 }],
    ["nodes", NODES, { first: 10 }],
  ])("%s: mounts at one page, and takes pages from the cache first", async (_, query, variables) => {
    state.ids = range(0, 25);
    const first = await open(query, variables);
    await first.loadNext();
    expect(requests()).toHaveLength(2);
    const cached = watchPages(first.client, query, { variables }).getCurrentResult();
    expect([first.shown(cached.data), cached.loading, cached.hasNext]).toEqual([range(0, 10), false, true]);

    const second = await open(query, variables, first.client);
    await Promise.all([second.loadNext(), second.loadNext()]);
    await second.loadNext({ detail: 2 });
    expect([second.shown(), requests()]).toEqual([range(0, 20), []]);
    expect(second.results.some((result) => result.loading)).toBe(false);
    expect(await second.loadNext()).toMatchObject({ hasNext: false, hasPrevious: false, error: undefined });
    expect([second.shown(), first.shown(), requests().length]).toEqual([range(0, 25), range(0, 20), 1]);
  });

  test("after an eviction among 150 rows, asks for one page", async () => {
    const pages = await open(EDGES, { first: 50 });
    for (const _ of [1, 2]) await pages.loadNext();
    requests();
    const [before] = pages.getCurrentResult().data.posts.edges.slice(1);
    state.ids.shift();
    pages.client.cache.evict({ id: "Post:0" });
    const { data } = await pages.retry();
    expect([pages.shown(), requests()]).toEqual([range(1, 151), [{ first: 50, after: "c:100" }]]);
    expect(data.posts.edges[0]).toBe(before);
    expect(data.posts.pageInfo).toMatchObject({ startCursor: "c:1", endCursor: "c:150", hasNextPage: true });
  });

  test("refetch and resetStore go page by page, and the rows stay meanwhile", async () => {
    const pages = await open(FEED, { limit: 5 });
    for (const _ of [1, 2]) await pages.loadNext();
    [pages.results.length, state.ids] = [0, ["new", ...state.ids]];
    requests();
    await pages.client.refetchQueries({ include: [FEED] });
    expect(requests().map(({ offset }) => offset)).toEqual([0, 5, 10]);
    expect(pages.results.map(({ data }) => data.feed.length >= 15)).not.toContain(false);
    expect(pages.shown()).toEqual(["new", ...range(0, 14)]);
    state.ids = range(100, 200);
    await pages.client.resetStore();
    expect(pages.shown()).toEqual(range(100, 115));
  });

  test("setVariables starts again, and a late page of the old filter is not shown", async () => {
    const pages = await open(FEED, { limit: 2, topic: "a" });
    const late = pages.loadNext();
    await null;
    pages.setVariables({ limit: 2, topic: "b" });
    expect(pages.results.at(-1)).toMatchObject({ data: undefined, loading: true });
    await late;
    expect(pages.shown()).toEqual(["b-0", "b-1"]);
  });

  test("cache-and-network shows the cached page, and then the fresh one", async () => {
    const { client } = await open(FEED, { limit: 2 });
    state.ids.unshift("new");
    const pages = await open(FEED, { limit: 2 }, client, { fetchPolicy: "cache-and-network" });
    expect([pages.shown(pages.results[0].data), pages.shown()]).toEqual([range(0, 2), ["new", "0"]]);
  });

  test("a failed page that the error policy lets through stops the loading, and keeps the rows", async () => {
    const pages = await open(FEED, { limit: 2 }, undefined, { errorPolicy: "all" });
    state.before = () => Promise.reject(new Error("feed is down"));
    expect((await pages.loadNext()).error.message).toBe("feed is down");
    state.before = undefined;
    expect((await pages.loadNext()).error).toBeUndefined();
    expect(pages.shown()).toEqual(range(0, 4));
  });

  test.each(["none", "all", "ignore"])(
    "a reply without data is an error under errorPolicy %s",
    async (errorPolicy) => {
      const query = gql`query ($first: Int, $after: String) { sure(first: $first, after: $after) { edges { cursor } } }`;
      const pages = await open(query, { first: 2 }, connect({ sure: relayPagination() }), { errorPolicy });
      state.before = () => Promise.reject(new Error("feed is down"));
      const message = errorPolicy === "ignore" ? /the cache still lacks it/ : /feed is down/;
      for (const action of [pages.loadNext, pages.refetch]) {
        const { data, error } = await action();
        expect([data.sure.edges.length, error.message]).toEqual([2, expect.stringMatching(message)]);
      }
    },
  );

  test("fetches the rows that are cached without a field, and fills pages that the server cuts short", async () => {
    const bare = await open(connectionQuery("edges { cursor node { id } }"), { first: 12 });
    state.pageSize = 2;
    const pages = await open(EDGES, { first: 5 }, bare.client);
    expect(pages.getCurrentResult().data.posts.edges.map(({ node }) => node.title)).toEqual(
      range(0, 5).map((id) => `Post ${id}`),
    );
  });

  test("finds a list by its policy, through fragments, aliases and an input object", async () => {
    const query = gql`
      query ($at: Int, $size: Int = 3, $all: Boolean = false) { motto ...Rows ...Total }
      fragment Rows on Query { shelf: page(window: { start: $at, size: $size }) { rows: items { id title @include(if: $all) } } }
      fragment Total on Query { shelf: page(window: { start: $at, size: $size }) { total hasMore } }
    `;
    const page = offsetPagination({
      offset: "window.start",
      limit: "window.size",
      items: "items",
      hasMore: "hasMore",
    });
    const pages = await open(query, {}, connect({ page }));
    const rows = range(0, 6).map((id) => ({ __typename: "Post", id }));
    expect((await pages.loadNext()).data).toEqual({
      __typename: "Query",
      motto: "motto in undefined",
      shelf: { __typename: "PostPage", rows, total: 500, hasMore: true },
    });
  });

  test("pages a nested list, and has no more when its owner is null", async () => {
    const query = gql(`query ($name: String, $first: Int, $after: String) {
      author(name: $name) { id posts(first: $first, after: $after) { nodes { id } ${PAGE_INFO} } }
    }`);
    const client = connect(
      {},
      { cache: { typePolicies: { Author: { fields: { posts: relayPagination() } } } } },
    );
    const pages = await open(query, { name: "ada", first: 2 }, client);
    expect(ids((await pages.loadNext()).data.author.posts.nodes)).toEqual(range(0, 4));
    pages.setVariables({ first: 2 });
    expect(await pages.retry()).toMatchObject({ data: { author: null }, hasNext: false, error: undefined });
  });

  test("an edit to a row emits unless it is @nonreactive, and nothing does after unsubscribing", async () => {
    const query = gql`query ($offset: Int, $limit: Int) { feed(offset: $offset, limit: $limit) { id title @nonreactive } }`;
    const quiet = await open(query, { limit: 2 });
    const loud = await open(FEED, { limit: 2 }, quiet.client);
    const rename = (title) => quiet.client.cache.modify({ id: "Post:1", fields: { title: () => title } });
    const count = quiet.results.length;
    rename("Edited");
    await vi.waitFor(() => expect(loud.results.at(-1).data.feed[1].title).toBe("Edited"));
    expect(quiet.results).toHaveLength(count);
    for (const pages of [quiet, loud]) pages.unsubscribe();
    await vi.waitFor(() => expect(quiet.client.cache.watches.size).toBe(0));
    expect(quiet.client.getObservableQueries("all").size).toBe(0);
  });

  test.runIf(hasMasking(setup))("dataMasking hides the fields of a row's fragment", async () => {
    const query = gql`
      query ($offset: Int, $limit: Int) { feed(offset: $offset, limit: $limit) { id ...Title } }
      fragment Title on Post { title }
    `;
    const pages = await open(query, { limit: 1 }, newClient({ dataMasking: true }));
    expect((await pages.loadNext()).data.feed).toEqual(range(0, 2).map((id) => ({ __typename: "Post", id })));
  });

  test.each([
    [gql`{ motto }`, {}, /no list to page through/],
    [gql`{ feed(limit: 2) { id } }`, {}, /no list to page through/],
    [FEED, {}, /ask for a number of items/],
    [FEED, { limit: 0 }, /one or more items/],
    [connectionQuery("edges { cursor } nodes { id }"), { first: 2 }, /edges or nodes under one name/],
    [
      gql`query ($at: Int) { a: feed(offset: $at) { id } b: feed(offset: $at) { id } }`,
      {},
      /both "a" and "b"/,
    ],
  ])("says what is wrong with query %#", async (query, variables, message) => {
    const result = (await open(query, variables)).getCurrentResult();
    expect([result.loading, result.error.message]).toEqual([false, expect.stringMatching(message)]);
  });

  test("stops when pages lead nowhere", async () => {
    const pages = await open(connectionQuery("nodes { id }"), { first: 2 });
    expect((await pages.loadNext()).error.message).toMatch(/select `pageInfo { endCursor }`/);
    expect(requests()).toHaveLength(1);
  });

  test("goes on past an empty page of a server that filters its pages", async () => {
    state.rewrite = (page, { after }) => (after === "c:1" ? { ...page, edges: [] } : page);
    const pages = await open(EDGES, { first: 2 });
    await pages.loadNext();
    expect(pages.shown()).toEqual(["0", "1", "4", "5"]);
  });

  test("with repeats, a list may hold an item twice", async () => {
    state.ids = ["a", "b", "a", "c"];
    const pages = await open(FEED, { limit: 2 }, connect({ feed: offsetPagination({ repeats: true }) }));
    await pages.loadNext();
    expect(pages.shown()).toEqual(state.ids);
  });
});

test("watchPages refuses what it cannot use", () => {
  const { ApolloClient, ApolloLink, InMemoryCache } = setups[0].apollo;
  const client = new ApolloClient({ cache: new InMemoryCache(), link: ApolloLink.empty() });
  expect(() => watchPages(FEED, client)).toThrow(/takes an Apollo Client/);
  expect(() => watchPages(client, FEED, { fetchPolicy: "standby" })).toThrow(/not "standby"/);
});
