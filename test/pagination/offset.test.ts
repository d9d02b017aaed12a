import { gql } from "graphql-tag";
import { describe, expect, test, vi } from "vitest";
import { offsetPagination } from "../../pagination/index.js";
import { FEED, ids, range, setups, useBackend, watch } from "./setup.js";

const PAGE = gql`
  query ($start: Int, $size: Int) { page(window: { start: $start, size: $size }) { items { id } total hasMore } }
`;

describe.each(setups)("$name", (setup) => {
  const { state, connect, requests } = useBackend(setup);

  function feed(options) {
    const client = connect({ feed: offsetPagination(options) });
    const request = (offset, limit, topic) => ({ query: FEED, variables: { offset, limit, topic } });
    return {
      client,
      load: (...window) => client.query({ ...request(...window), fetchPolicy: "network-only" }),
      read: (...window) => ids(client.readQuery(request(...window))?.feed),
    };
  }

  test("reads windows across pages, and misses on a gap", async () => {
    const { load, read } = feed();
    for (const offset of [10, 0, 40]) await load(offset, 10);
    expect(read(5, 10)).toEqual(range(5, 15));
    expect(read(null, 3)).toEqual(range(0, 3));
    expect(read(42, 8)).toEqual(range(42, 50));
    expect([read(15, 10), read(25, 5), read(35, 10), read(45, 10)]).toEqual(Array(4).fill(undefined));
  });

  test("a short page is the end, until the list grows", async () => {
    const { load, read } = feed();
    await load(495, 10);
    expect([read(498, 50), read(700, 5), read(490, 10)]).toEqual([range(498, 500), [], undefined]);
    state.ids = range(0, 600);
    await load(500, 10);
    expect([read(495, 15), read(510, 1)]).toEqual([range(495, 510), undefined]);
  });

  test("an empty page far past the end leaves the gap before it, at no cost", async () => {
    const { client, load, read } = feed();
    await load(0, 10);
    await load(2_000_000_000, 10);
    expect([read(2_000_000_000, 10), read(10, 10)]).toEqual([[], undefined]);
    expect(JSON.stringify(client.extract()).length).toBeLessThan(2000);
  });

  test("keeps filters apart, unless keyArgs says otherwise", async () => {
    const [apart, together] = [feed(), feed({ keyArgs: false })];
    for (const { load } of [apart, together]) await load(0, 2, "a");
    expect([apart.read(0, 2, "a"), apart.read(0, 2), apart.read(0, 2, "b")]).toEqual([
      ["a-0", "a-1"],
      undefined,
      undefined,
    ]);
    expect(together.read(0, 2, "b")).toEqual(["a-0", "a-1"]);
  });

  test("gaps and null items survive JSON", async () => {
    state.ids[1] = null;
    const [first, second] = [feed(), feed()];
    for (const offset of [0, 6]) await first.load(offset, 3);
    second.client.restore(JSON.parse(JSON.stringify(first.client.extract())));
    expect([0, 3, 6, 9].map((offset) => second.read(offset, 3))).toEqual([
      ["0", null, "2"],
      undefined,
      range(6, 9),
      undefined,
    ]);
  });

  test("two aliases in one query keep their own windows", async () => {
    const query = gql`{ top: feed(limit: 3) { id } rest: feed(offset: 3, limit: 2) { id } }`;
    const { data } = await feed().client.query({ query });
    expect([ids(data.top), ids(data.rest)]).toEqual([range(0, 3), range(3, 5)]);
  });

  describe("without a limit", () => {
    test("a part of the list is not taken for the whole", async () => {
      const { load, read } = feed();
      await load(0, 10);
      expect(read()).toBeUndefined();
      await load();
      expect(read()).toEqual(range(0, 500));
    });

    test("the server's own pages add up", async () => {
      state.pageSize = 20;
      const { load, read } = feed();
      await load();
      expect(read(20)).toBeUndefined();
      await load(20);
      expect(read()).toEqual(range(0, 40));
    });

    test("defaultLimit stands in", async () => {
      const { load, read } = feed({ defaultLimit: 20 });
      await load(0, 50);
      expect([read(10), read(40)]).toEqual([range(10, 30), undefined]);
    });

    test("a limit of 0 or less leaves the list alone", async () => {
      const { load, read } = feed();
      for (const limit of [10, 0, -1]) await load(0, limit);
      expect([read(0, 10), read(0, 0), read(0, -1)]).toEqual([range(0, 10), [], range(0, 499)]);
    });
  });

  describe("when the list changes", () => {
    test("an item added on the server pushes the rest down", async () => {
      const { load, read } = feed();
      await load(0, 30);
      state.ids.unshift("new");
      await load(0, 10);
      expect(read(0, 31)).toEqual(["new", ...range(0, 30)]);
    });

    test("pages that no longer line up are forgotten", async () => {
      const { load, read } = feed();
      await load(0, 30);
      state.ids.reverse();
      await load(0, 10);
      expect([read(0, 1), read(10, 10)]).toEqual([["499"], undefined]);
    });

    test("an evicted item closes up, in reads and in later pages", async () => {
      const { client, load, read } = feed();
      await load(0, 20);
      const observable = await watch(client, FEED, { limit: 10 });
      state.ids.splice(3, 1);
      client.cache.evict({ id: "Post:3" });
      await vi.waitFor(() =>
        expect(ids(observable.getCurrentResult().data.feed)).toEqual(state.ids.slice(0, 10)),
      );
      await load(19, 10);
      expect(read(0, 29)).toEqual(state.ids.slice(0, 29));
      expect(requests()).toHaveLength(2);
    });

    test("cache.modify sees an array, and gc keeps its items", async () => {
      const { client, load, read } = feed();
      for (const offset of [0, 10]) await load(offset, 5);
      const edit = (list, { readField, toReference }) => [
        toReference({ __typename: "Post", id: "new", title: "New" }, true),
        ...list.filter((post) => readField("id", post) !== "2"),
      ];
      client.cache.modify({ fields: { feed: edit } });
      expect(client.cache.gc()).toEqual(["Post:2"]);
      expect([read(0, 5), read(5, 5), read(10, 5)]).toEqual([
        ["new", "0", "1", "3", "4"],
        undefined,
        range(10, 15),
      ]);
    });
  });

  test("pages a list inside an object, by arguments inside an input", async () => {
    state.ids = range(0, 20);
    const options = { offset: "window.start", limit: "window.size", items: "items", hasMore: "hasMore" };
    const client = connect({ page: offsetPagination(options) });
    async function page(start, size) {
      const { items, total, hasMore } = (await client.query({ query: PAGE, variables: { start, size } })).data
        .page;
      return [ids(items), total, hasMore];
    }
    for (const _ of [1, 2]) expect(await page(0, 10)).toEqual([range(0, 10), 20, true]);
    expect(await page(10, 10)).toEqual([range(10, 20), 20, false]);
    expect(await page(5, 10)).toEqual([range(5, 15), 20, true]);
    expect(await page(0, 50)).toEqual([range(0, 20), 20, false]);
    expect(requests()).toHaveLength(2);
  });

  test("an object where a list was expected names the option", () => {
    const data = { page: { __typename: "PostPage", items: [], total: 0, hasMore: false } };
    expect(() => connect({ page: offsetPagination() }).writeQuery({ query: PAGE, data })).toThrow(
      /`items` option/,
    );
  });
});
