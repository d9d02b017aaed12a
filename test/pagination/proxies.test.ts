// Vue's `reactive` and MobX's `observable` hand out proxies and copies of what they are given.
import { gql } from "graphql-tag";
import { observable } from "mobx";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { isProxy, reactive } from "vue";
import { fetchMore, offsetPagination, relayPagination, watchPages } from "../../pagination/index.js";
import { EDGES, FEED, ids, range, setups, useBackend, watch } from "./setup.js";

const WRAPPERS = [
  ["Vue", (fields) => reactive(fields)],
  ["MobX", (fields) => observable(fields)],
];

describe.each(setups)("$name", (setup) => {
  const { state, connect, requests } = useBackend(setup);
  const newClient = () => connect({ feed: offsetPagination(), posts: relayPagination() });

  test("fetchMore knows a query and its proxy for the same", async () => {
    const raw = await watch(newClient(), FEED, { limit: 2 });
    const proxy = reactive(raw);
    expect(isProxy(proxy)).toBe(true);
    const options = { query: FEED, variables: { offset: 2, limit: 2 }, fetchPolicy: "cache-first" };
    const calls = [fetchMore(raw, options), fetchMore(proxy, reactive(options))];
    expect(calls[0]).toBe(calls[1]);
    await calls[0];
    const { data } = await fetchMore(proxy, { variables: { offset: 1 }, fetchPolicy: "cache-only" });
    expect([ids(data.feed), requests().length]).toEqual([["1", "2"], 2]);
  });

  describe.each(WRAPPERS)("%s", (_, wrap) => {
    test("paging arguments are found inside an input object", async () => {
      const query = gql`query ($window: Window) { page(window: $window) { items { id } } }`;
      const client = connect({
        page: offsetPagination({ offset: "window.start", limit: "window.size", items: "items" }),
      });
      await client.query({ query, variables: wrap({ window: { start: 0, size: 4 } }) });
      expect(
        ids(client.readQuery({ query, variables: wrap({ window: { start: 2, size: 2 } }) }).page.items),
      ).toEqual(["2", "3"]);
    });

    test("watchPages pages and heeds an optimistic eviction", async () => {
      const app = wrap({ client: newClient(), variables: { first: 3 } });
      const { pages } = wrap({ pages: watchPages(app.client, EDGES, { variables: app.variables }) });
      let shown;
      onTestFinished(pages.subscribe(({ data }) => (shown = ids(data?.posts.edges))).unsubscribe);
      app.variables.first = 100;
      await pages.retry();
      await pages.loadNext();
      expect(shown).toEqual(range(0, 6));

      const { cache } = app.client;
      cache.recordOptimisticTransaction(() => cache.evict({ id: "Post:1" }), "layer");
      await vi.waitFor(() => expect(shown).toEqual(["0", ...range(2, 6)]));
      state.ids.splice(1, 1);
      cache.batch({
        update: () => cache.evict({ id: "Post:1" }),
        optimistic: false,
        removeOptimistic: "layer",
      });
      await pages.retry();
      expect([shown, requests().length]).toEqual([["0", ...range(2, 7)], 3]);
    });
  });
});
