// Lists without a field policy: by page number, and by a function.
import { gql } from "graphql-tag";
import { describe, expect, test, vi } from "vitest";
import { pageNumbers } from "../../pagination/index.js";
import { openList } from "./open.js";
import { range, settle, setups, useBackend } from "./setup.js";

const BARE = gql`query Bare($page: Int, $per: Int, $base: Int) { numbered(page: $page, per: $per, base: $base) { id } }`;
const SHELF = gql`query ($page: Int, $per: Int) { shelf(page: $page, per: $per) { posts { id } total pages } }`;
const BATCH = gql`query ($token: String) { batch(token: $token) { posts { id } token } }`;
const BY_TOKEN = { next: ({ batch: { token } }) => token && { token } };

describe.each(setups)("$name", (setup) => {
  const { state, connect, requests } = useBackend(setup);
  const open = (query, variables, paging, options = {}, client = connect({})) =>
    openList(client, query, { variables, paging, ...options });
  const numbers = () => requests().map(({ page }) => page);

  test.each([
    ["from 1, until a short page", BARE, { page: 1, per: 3 }, {}, 7, [1, 2, 3]],
    ["from 0, until an empty page", BARE, { page: 0, per: 3, base: 0 }, {}, 6, [0, 1, 2]],
    ["by a total", SHELF, { page: 1, per: 3 }, { total: "shelf.total" }, 6, [1, 2]],
    ["by a page count", SHELF, { page: 1, per: 3 }, { pageCount: "shelf.pages" }, 9, [1, 2, 3]],
  ])("pages by number %s", async (_, query, variables, options, length, asked) => {
    state.ids = range(0, length);
    const list = await open(query, variables, pageNumbers(options));
    expect(list.getCurrentResult()).toMatchObject({ hasNext: true, hasPrevious: false });
    while (list.getCurrentResult().hasNext) await list.loadNext();
    expect([list.shown(), numbers(), list.getCurrentResult().error]).toEqual([state.ids, asked, undefined]);
  });

  test("pages back from the middle", async () => {
    const list = await open(BARE, { page: 3, per: 2 }, pageNumbers());
    await list.loadPrevious();
    expect(await list.loadPrevious()).toMatchObject({
      hasPrevious: false,
      shownPages: { next: 1, previous: 2 },
    });
    expect(list.shown()).toEqual(range(0, 6));
  });

  test("pages by token, and a refetch follows the new tokens", async () => {
    state.ids = range(0, 8);
    const list = await open(BATCH, {}, BY_TOKEN);
    await list.loadNext();
    expect(await list.loadNext()).toMatchObject({ hasNext: false, data: { batch: { token: null } } });
    state.ids = ["new", ...range(0, 4)];
    requests();
    await list.refetch();
    expect([list.shown(), requests()]).toEqual([state.ids, [{}, { token: "3" }]]);
  });

  test("once a page says that it is the last, the page after it goes", async () => {
    state.ids = range(0, 3);
    const list = await open(SHELF, { page: 1, per: 2 }, pageNumbers({ total: "shelf.total" }));
    await list.loadNext();
    state.ids.pop();
    requests();
    await list.refetch();
    expect([list.shown(), numbers()]).toEqual([state.ids, [1]]);
  });

  test("when another query replaces a page's rows, the later pages are fetched again", async () => {
    const variables = { page: 1, per: 2 };
    const list = await open(BARE, variables, pageNumbers());
    await list.loadNext();
    for (const id of ["a", "b", "c"]) {
      state.ids.unshift(id);
      await list.client.query({ query: BARE, variables, fetchPolicy: "network-only" });
      await vi.waitFor(() => expect(list.shown()).toEqual(state.ids.slice(0, 4)));
    }
  });

  test("a deleted row goes at once, and the pages from its own on are fetched again", async () => {
    const list = await open(BARE, { page: 1, per: 2 }, pageNumbers());
    for (const _ of [1, 2]) await list.loadNext();
    [list.results.length, state.ids] = [0, state.ids.filter((id) => id !== "3")];
    requests();
    list.client.cache.evict({ id: "Post:3" });
    await list.retry();
    expect([list.shown(list.results[0].data).join(""), list.shown().join(""), numbers()]).toEqual([
      "01245",
      "012456",
      [2, 3],
    ]);
    expect(list.results.map(({ hasNext }) => hasNext)).not.toContain(false);
  });

  test("a page that lost a row while nothing showed it is fetched again, so that none is skipped", async () => {
    const paging = pageNumbers({ total: "shelf.total" });
    const { client, unsubscribe } = await open(SHELF, { page: 1, per: 2 }, paging);
    unsubscribe();
    client.cache.evict({ id: `Post:${state.ids.shift()}` });
    const list = await open(SHELF, { page: 1, per: 2 }, paging, {}, client);
    await list.loadNext();
    expect([list.shown(), numbers()]).toEqual([range(1, 5), [1, 1, 2]]);
  });

  test("an optimistic eviction shows at once, holds back the next page, and is undone", async () => {
    const list = await open(BARE, { page: 1, per: 2 }, pageNumbers());
    const { cache } = list.client;
    cache.recordOptimisticTransaction(() => cache.evict({ id: "Post:0" }), "delete");
    const loaded = list.loadNext();
    await settle();
    expect([list.shown(), numbers()]).toEqual([["1"], [1]]);
    cache.removeOptimistic("delete");
    expect(list.shown((await loaded).data)).toEqual(range(0, 4));
  });

  test("a row that `modify` adds to each page shows once, at the top", async () => {
    const list = await open(BARE, { page: 1, per: 2 }, pageNumbers());
    await list.loadNext();
    [list.results.length, state.ids] = [0, ["new", ...state.ids]];
    const numbered = (rows, { toReference }) => [
      toReference({ __typename: "Post", id: "new" }, true),
      ...rows,
    ];
    list.client.cache.modify({ fields: { numbered } });
    await list.retry();
    expect([list.shown(list.results[0].data), list.shown()]).toEqual([
      ["new", ...range(0, 4)],
      ["new", ...range(0, 3)],
    ]);
  });

  test.each(["shownPages", "cached"])(
    "mounts at the pages that it had, by %s, without a request",
    async (how) => {
      const first = await open(BATCH, {}, BY_TOKEN);
      await first.loadNext();
      const { shownPages } = await first.loadNext();
      requests();
      const initialPages = how === "cached" ? how : shownPages;
      const second = await open(BATCH, {}, BY_TOKEN, { initialPages }, first.client);
      expect([second.shown(second.results[0].data), requests()]).toEqual([range(0, 9), []]);
    },
  );

  test("a server that ignores the page stops it, with an error", async () => {
    const stuck = gql`query ($per: Int) { numbered(page: 1, per: $per) { id } }`;
    const list = await open(stuck, { page: 1, per: 2 }, pageNumbers());
    expect(await list.loadNext()).toMatchObject({
      loading: false,
      stalled: true,
      error: { message: expect.stringMatching(/heeds the paging/) },
    });
    expect(requests().length).toBeLessThan(5);
  });

  test.each([
    [
      gql`query ($page: Int, $per: Int) { shelf(page: $page, per: $per) { posts { id } tags } }`,
      {},
      /`paging.rows` to "shelf.posts" or "shelf.tags"/,
    ],
    [SHELF, { rows: "shelf.items" }, /no list to page through/],
    [SHELF, { total: "total" }, /finds no number at "total"/],
  ])("says what is wrong with options %#", async (query, options, message) => {
    const list = await open(query, { page: 1, per: 2 }, pageNumbers(options));
    expect((await list.loadNext()).error.message).toMatch(message);
  });
});
