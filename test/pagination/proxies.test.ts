// Vue's `reactive` and MobX's `observable` hand out proxies and copies of what they are given.
import { createRequire } from "node:module";
import { gql } from "graphql-tag";
import { observable } from "mobx";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { effectScope, isProxy, reactive } from "vue";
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

test("fetchMore takes the result of Vue's useQuery", async () => {
  const { ApolloClient, ApolloLink, InMemoryCache, Observable } = await import("@apollo/client");
  const link = new ApolloLink(
    ({ variables }) =>
      new Observable((observer) => {
        observer.next({
          data: { feed: [{ __typename: "Post", id: String(variables.offset ?? 0), title: "" }] },
        });
        observer.complete();
      }),
  );
  const client = new ApolloClient({
    link,
    cache: new InMemoryCache({ typePolicies: { Query: { fields: { feed: offsetPagination() } } } }),
  });
  // Without a window, Vue Apollo takes itself to be on a server and starts no query.
  vi.stubGlobal("window", {});
  const { provideApolloClient, useQuery } = createRequire(import.meta.url)("@vue/apollo-composable");
  vi.unstubAllGlobals();
  const result = effectScope().run(() => provideApolloClient(client)(() => useQuery(FEED, { limit: 1 })));
  const { data } = await fetchMore(result, { variables: { offset: 1 }, fetchPolicy: "cache-first" });
  expect(ids(data.feed)).toEqual(["1"]);
});
