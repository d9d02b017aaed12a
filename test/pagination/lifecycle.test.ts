// What the client does to a list of several pages. parity.test.ts has the whole of it for one page.
import { gql } from "graphql-tag";
import { describe, expect, test, vi } from "vitest";
import { offsetPagination, pageNumbers, relayPagination } from "../../pagination/index.js";
import { openList } from "./open.js";
import { EDGES, FEED, hasMasking, NODES, range, settle, setups, useBackend } from "./setup.js";

const NUMBERED = gql`query Numbered($page: Int, $per: Int) { numbered(page: $page, per: $per) { id title } }`;
const KINDS = [
  ["offsets", FEED, { variables: { limit: 2 } }],
  ["cursors", EDGES, { variables: { first: 2 } }],
  ["numbers", NUMBERED, { variables: { page: 1, per: 2 }, paging: pageNumbers() }],
];

describe.each(setups)("$name", (setup) => {
  const { state, connect, requests } = useBackend(setup);
  const newClient = (options) => connect({ feed: offsetPagination(), posts: relayPagination() }, options);

  async function twoPages(query, options, client = newClient()) {
    const list = await openList(client, query, options);
    await list.loadNext();
    requests();
    return list;
  }

  describe.each(KINDS)("%s", (_, query, options) => {
    test("clearStore leaves no row and sends nothing, and the list works afterwards", async () => {
      const list = await twoPages(query, options);
      state.ids = range(100, 110);
      await list.client.clearStore();
      await settle();
      expect([list.shown(), requests(), list.getCurrentResult().loading]).toEqual([undefined, [], false]);
      await list.refetch();
      await list.loadNext();
      expect(list.shown()).toEqual(range(100, 104));
    });

    test("resetStore never shows the rows of two users together", async () => {
      const list = await twoPages(query, options);
      [state.ids, list.results.length] = [range(100, 110), 0];
      await list.client.resetStore();
      expect(list.shown()).toEqual(range(100, 104));
      expect(
        list.results.flatMap(({ data }) => (data ? list.shown(data) : [])).filter((id) => id < 100),
      ).toEqual([]);
    });

    test("polling keeps every page fresh", async () => {
      const list = await twoPages(query, { ...options, pollInterval: 10 });
      state.ids = ["new", ...state.ids];
      await vi.waitFor(() => expect(list.shown()).toEqual(["new", "0", "1", "2"]), 10_000);
      // No poll may reach the server during the next test.
      list.setOptions({ pollInterval: 0 });
      await list.retry();
    });

    test("refetchQueries asks for each page once, in turn, and waits for all", async () => {
      const list = await twoPages(query, options);
      await list.loadNext();
      requests();
      state.ids.splice(1, 1);
      await list.client.refetchQueries({ include: "active" });
      expect([list.shown(), list.getCurrentResult().loading]).toEqual([state.ids.slice(0, 6), false]);
      expect(requests().length).toBe(3);
    });

    test("refetchQueries asks for no page past the end of a list that has shrunk", async () => {
      const list = await twoPages(query, options);
      state.ids = ["1"];
      await list.client.refetchQueries({ include: "active" });
      expect([list.shown(), requests().length]).toEqual([["1"], 1]);
    });

    test("a later page that alone is invalidated is alone refetched", async () => {
      const { client } = await twoPages(query, options);
      await client.refetchQueries({
        updateCache: (cache) =>
          cache.modify({ id: "Post:3", fields: { title: (_, { INVALIDATE }) => INVALIDATE } }),
      });
      expect(requests().length).toBe(1);
    });

    test("pages that were cached before a refetch come from the server, also after it is opened again", async () => {
      const first = await twoPages(query, options);
      first.unsubscribe();
      state.ids.splice(3, 1);
      const second = await openList(first.client, query, options);
      await second.refetch();
      second.unsubscribe();
      const third = await twoPages(query, options, first.client);
      expect(third.shown()).toEqual(["0", "1", "2", "4"]);
    });

    test("closing it leaves no watch, query or listener", async () => {
      const { client, unsubscribe } = await twoPages(query, options);
      unsubscribe();
      await settle();
      const { listeners } = client.cache[Symbol.for("gql-aot.localEdits")];
      expect([client.cache.watches.size, client.getObservableQueries("all").size, listeners.size]).toEqual([
        0, 0, 0,
      ]);
    });
  });

  test("a refused resetStore leaves the error and no row", async () => {
    const list = await twoPages(EDGES, { variables: { first: 2 } });
    state.before = () => Promise.reject(new Error("not signed in"));
    await list.client.resetStore().catch(() => {});
    await settle();
    expect(list.getCurrentResult()).toMatchObject({
      data: undefined,
      loading: false,
      error: { message: "not signed in" },
    });
  });

  test("a poll that is under way holds up no other page", async () => {
    const list = await twoPages(FEED, { variables: { limit: 2 } });
    let answer;
    const answered = new Promise((resolve) => (answer = resolve));
    await new Promise((polled) => {
      state.before = ({ offset = 0 }) => (offset < 4 ? (polled(), answered) : undefined);
      list.setOptions({ pollInterval: 5 });
    });
    list.setOptions({ pollInterval: 0 });
    expect(await list.loadNext()).toMatchObject({ loading: false, shownPages: { next: 3 } });
    answer();
    await settle();
  });

  test("offline, a failed refresh hides no cached page", async () => {
    const { client } = await twoPages(FEED, { variables: { limit: 2 } });
    state.before = () => Promise.reject(new Error("offline"));
    const list = await openList(client, FEED, { variables: { limit: 2 }, fetchPolicy: "cache-and-network" });
    expect(await list.loadNext()).toMatchObject({ error: { message: "offline" }, stalled: true });
    expect(list.shown()).toEqual(range(0, 4));
  });

  test("a page with a field error shows, tells of it, and does not stall the list", async () => {
    state.rewrite = (page) => ({
      ...page,
      edges: page.edges.map((edge) => ({ ...edge, rank: new Error("no rank") })),
    });
    const query = gql`query ($first: Int, $after: String) { posts(first: $first, after: $after) { edges { cursor rank node { id } } } }`;
    const list = await openList(newClient(), query, { variables: { first: 1 }, errorPolicy: "all" });
    expect(await list.loadNext()).toMatchObject({ error: { message: "no rank" }, stalled: false });
    await list.loadNext();
    expect([list.shown(), requests().length]).toEqual([range(0, 3), 3]);
  });

  test("a server that caps its offset stops it, with an error", async () => {
    state.before = (args) => void (args.offset = Math.min(args.offset, 2));
    const list = await twoPages(FEED, { variables: { limit: 2 } });
    expect(await list.loadNext()).toMatchObject({
      loading: false,
      stalled: true,
      error: { message: expect.stringMatching(/does not cap/) },
    });
    expect([list.shown(), requests().length]).toEqual([range(0, 4), 3]);
  });

  test("two lists that overwrite each other's rows come to rest, and both show theirs", async () => {
    vi.spyOn(console, "warn").mockImplementation(() => {});
    const client = connect(
      { feed: offsetPagination() },
      { cache: { typePolicies: { Post: { keyFields: false } } } },
    );
    const queryOf = (field) =>
      gql(`query ($offset: Int, $limit: Int) { feed(offset: $offset, limit: $limit) { ${field} } }`);
    const lists = [];
    for (const field of ["id", "title"])
      lists.push(await openList(client, queryOf(field), { variables: { limit: 2 } }));
    await new Promise((resolve) => setTimeout(resolve, 300));
    expect(requests().length).toBeLessThan(10);
    expect(lists.map((list) => list.getCurrentResult().data.feed.length)).toEqual([2, 2]);
    vi.restoreAllMocks();
  });

  test("after a deletion among `nodes`, the pages in between are not fetched again", async () => {
    const list = await twoPages(NODES, { variables: { first: 3 } });
    for (const _ of range(0, 6)) await list.loadNext();
    requests();
    state.ids.splice(1, 1);
    list.client.cache.evict({ id: "Post:1" });
    await list.retry();
    expect([list.shown(), requests().length]).toEqual([state.ids.slice(0, 24), 2]);
  });

  test("a page's size may be written into the query", async () => {
    const query = gql`query ($after: String) { posts(first: 3, after: $after) { edges { cursor node { id } } } }`;
    const list = await twoPages(query, {});
    [list.results.length, state.ids] = [0, state.ids.filter((id) => id !== "4")];
    list.client.cache.evict({ id: "Post:4" });
    await list.retry();
    expect(list.results.map(({ data }) => list.shown(data).join(""))).toSatisfy(
      (all) => all[0] === "01235" && all.at(-1) === "012356",
    );
  });

  test.runIf(hasMasking(setup))(
    "under dataMasking, rows keep their identity and hidden ids still count",
    async () => {
      const query = gql`
      query ($offset: Int, $limit: Int) { feed(offset: $offset, limit: $limit) { title ...Id } }
      fragment Id on Post { id }
    `;
      const list = await twoPages(query, { variables: { limit: 2 } }, newClient({ dataMasking: true }));
      const before = list.getCurrentResult().data.feed;
      list.client.cache.modify({ id: "Post:1", fields: { title: () => "Edited" } });
      state.ids.unshift("new");
      const { feed } = (await list.loadNext()).data;
      expect(feed.map(({ title }) => title)).toEqual([
        "Post 0",
        "Edited",
        "Post 2",
        "Post 3",
        "Post 4",
        "Post 5",
      ]);
      expect([0, 2, 3].map((index) => feed[index] === before[index])).toEqual([true, true, true]);
    },
  );
});
