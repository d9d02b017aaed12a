// @vitest-environment jsdom
import { createRequire } from "node:module";
import * as react4 from "@apollo/client/react";
import * as ssr4 from "@apollo/client/react/ssr";
import { act, cleanup, fireEvent, render, renderHook, screen, waitFor } from "@testing-library/react";
import { transformSync } from "@babel/core";
import { Activity, createElement, StrictMode, Suspense, useEffect } from "react";
import { renderToString } from "react-dom/server";
import { afterEach, beforeEach, describe, expect, test, vi } from "vitest";
import * as pagination from "../../pagination/index.js";
import { usePages } from "../../entries/react.js";
import { feedComponent, suspendingComponent } from "./docs.js";
import { EDGES, FEED, ids, range, settle, setups, useBackend } from "./setup.js";

const require = createRequire(import.meta.url);

// The hook finds its client through whichever Apollo is under test.
const installed = vi.hoisted(() => ({ hooks: undefined }));
vi.mock("@apollo/client/react/index.js", async (importOriginal) => {
  const original = await importOriginal();
  const fromInstalled = (name) => [name, (...args) => (installed.hooks ?? original)[name](...args)];
  return {
    ...original,
    ...Object.fromEntries(["useApolloClient", "useQuery", "getApolloContext"].map(fromInstalled)),
  };
});

const { code } = transformSync(`${feedComponent}\n${suspendingComponent}`, {
  filename: "feed.tsx",
  presets: ["@babel/preset-typescript", ["@babel/preset-react", { runtime: "automatic" }]],
  plugins: ["@babel/plugin-transform-modules-commonjs"],
});

// jsdom has no layout, so the tests say when the bottom comes into view.
const watching = new Set();
vi.stubGlobal(
  "IntersectionObserver",
  class {
    constructor(callback) {
      this.observe = () => watching.add(callback);
      this.disconnect = () => watching.delete(callback);
    }
  },
);
const reachBottom = () =>
  act(async () => watching.forEach((callback) => callback([{ isIntersecting: true }])));
const titles = () => [...document.querySelectorAll("li")].map((item) => item.textContent);
const expectPosts = (count) =>
  waitFor(() => expect(titles()).toEqual(range(0, count).map((id) => `Post ${id}`)), {
    interval: 5,
    timeout: 20_000,
  });

afterEach(cleanup);

describe.each(setups)("$name", (setup) => {
  const { state, connect, requests } = useBackend(setup);
  const hooks = setup.loadHooks?.() ?? react4;
  beforeEach(() => void (installed.hooks = setup.loadHooks?.()));
  const provide =
    (client) =>
    ({ children }) =>
      createElement(StrictMode, null, createElement(hooks.ApolloProvider, { client }, children));

  function loadDocs(name = "Feed") {
    const modules = {
      "@apollo/client": { ...setup.apollo, InMemoryCache: setup.Cache },
      "@apollo/client/react": hooks,
      "gql-aot/pagination": pagination,
      "gql-aot/react": { usePages },
    };
    const exports = {};
    new Function("exports", "require", code)(exports, (name) => modules[name] ?? require(name));
    const wrapper = provide(connect({}, { instance: exports.cache }));
    return (topic) => {
      const view = render(
        createElement(Suspense, { fallback: "Suspended" }, createElement(exports[name], { topic })),
        { wrapper },
      );
      return {
        ...view,
        show: (next) =>
          view.rerender(createElement(Suspense, null, createElement(exports[name], { topic: next }))),
      };
    };
  }

  async function scrollTo(count) {
    await waitFor(() => expect(watching.size).toBe(1));
    await reachBottom();
    await expectPosts(count);
  }

  test("the documented feed remounts short, and scrolls on without requests", async () => {
    state.ids = range(0, 45);
    const mount = loadDocs();
    const first = mount("news");
    await expectPosts(10);
    const top = document.querySelector("li");
    await scrollTo(20);
    await scrollTo(30);
    expect(top.isConnected, "the list was never blanked").toBe(true);
    expect(requests().map(({ offset, limit }) => [offset, limit])).toEqual([
      [0, 10],
      [10, 10],
      [20, 10],
    ]);
    first.unmount();

    mount("news");
    expect(titles()).toHaveLength(10);
    await scrollTo(20);
    await scrollTo(30);
    expect(requests()).toEqual([]);
    await scrollTo(40);
    await scrollTo(45);
    expect(screen.getByText("That is all.")).toBeTruthy();
    expect(watching.size).toBe(0);
    expect(requests().map(({ offset }) => offset)).toEqual([30, 40]);
  });

  test("the documented feed shows an error, and tries again", async () => {
    loadDocs()("news");
    await expectPosts(10);
    state.before = () => Promise.reject(new Error("feed is down"));
    await scrollTo(10);
    await screen.findByText("feed is down", undefined, { timeout: 20_000 });
    await expectPosts(10);
    state.before = undefined;
    fireEvent.click(screen.getByText("Try again"));
    await expectPosts(20);
    expect(requests().map(({ offset }) => offset)).toEqual([0, 10, 10]);
  });

  test("the documented feed starts again when its topic changes", async () => {
    const { show } = loadDocs()("news");
    await scrollTo(20);
    show("sport");
    expect(titles()).toEqual([]);
    await expectPosts(10);
    show("news");
    expect(titles()).toHaveLength(10);
    expect(requests().map(({ topic }) => topic)).toEqual(["news", "news", "sport"]);
  });

  test("usePages skips, takes a client, and sends the latest context without starting again", async () => {
    const client = connect({ posts: pagination.relayPagination() });
    const query = vi.spyOn(client.link, "request");
    const { result, rerender } = renderHook(
      (options) => usePages(EDGES, { client, variables: { first: 5 }, ...options }),
      {
        initialProps: { skip: true },
      },
    );
    await act(settle);
    expect([result.current.loading, result.current.data, requests()]).toEqual([false, undefined, []]);
    rerender({ context: { turn: 1 } });
    expect(result.current.loading).toBe(true);
    await act(() => result.current.retry());
    rerender({ context: { turn: 2 } });
    await act(() => result.current.loadNext());
    expect(ids(result.current.data.posts.edges)).toEqual(range(0, 10));
    expect(query.mock.calls.map(([operation]) => operation.getContext().turn)).toEqual([1, 2]);
  });

  const feedClient = () => connect({ feed: pagination.offsetPagination() });
  const shownIn = ({ data }) => ids(data?.feed)?.join() ?? "nothing";

  test("the documented feed suspends for its first page, and asks for it once", async () => {
    let answer;
    const answered = new Promise((resolve) => (answer = resolve));
    state.before = () => answered;
    await act(async () => void loadDocs("SuspendingFeed")("news"));
    screen.getByText("Suspended");
    await act(async () => answer());
    await expectPosts(10);
    await scrollTo(20);
    expect(requests().map(({ offset }) => offset ?? 0)).toEqual([0, 10]);
  });

  test("previousData keeps the rows of the last variables while the new ones load", async () => {
    const client = feedClient();
    const { result, rerender } = renderHook(
      (topic) => usePages(FEED, { client, variables: { topic, limit: 1 } }),
      { initialProps: "a" },
    );
    await act(() => result.current.retry());
    await act(() => result.current.loadNext());
    rerender("b");
    expect([result.current.data, ids(result.current.previousData.feed)]).toEqual([undefined, ["a-0", "a-1"]]);
    await act(() => result.current.retry());
    await act(() => client.clearStore());
    expect([result.current.data, result.current.previousData]).toEqual([undefined, undefined]);
  });

  test("a child's first effect can load the next page", async () => {
    const client = feedClient();
    await client.query({ query: FEED, variables: { limit: 2 } });
    const Child = ({ loadNext }) => useEffect(() => void loadNext(), [loadNext]);
    function List() {
      const result = usePages(FEED, { client, variables: { limit: 2 } });
      return createElement("p", null, shownIn(result), createElement(Child, result));
    }
    render(createElement(List));
    expect(await screen.findByText("0,1,2,3")).toBeTruthy();
  });

  test("a hidden Activity watches nothing, and comes back with its pages", async () => {
    const client = feedClient();
    let result;
    const List = () =>
      createElement("p", null, shownIn((result = usePages(FEED, { client, variables: { limit: 2 } }))));
    const view = render(createElement(Activity, { mode: "visible" }, createElement(List)));
    await act(() => result.retry());
    await act(() => result.loadNext());
    view.rerender(createElement(Activity, { mode: "hidden" }, createElement(List)));
    await waitFor(() => expect(client.cache.watches.size).toBe(0));
    client.cache.modify({ fields: { feed: ([first, second, ...rest]) => [second, first, ...rest] } });
    view.rerender(createElement(Activity, { mode: "visible" }, createElement(List)));
    await screen.findByText("1,0,2,3");
    expect(requests()).toHaveLength(2);
  });

  test("a change of pollInterval applies without starting again", async () => {
    const client = feedClient();
    const { result, rerender } = renderHook((pollInterval) =>
      usePages(FEED, { client, pollInterval, variables: { limit: 1 } }),
    );
    await act(() => result.current.retry());
    await act(() => result.current.loadNext());
    state.ids = ["x", "y", "z"];
    rerender(10);
    await waitFor(() => expect(shownIn(result.current)).toBe("x,y"));
    rerender(0);
    // No poll may reach the server during the next test.
    await act(() => result.current.retry());
  });

  // Apollo Client 4 prerenders no query that has `no-cache`.
  test.for(["cache-first", "network-only", ...(setup.version === 3 ? ["no-cache"] : [])])(
    "a server render with %s waits for the first page",
    async (fetchPolicy) => {
      const List = () => shownIn(usePages(FEED, { variables: { limit: 2 }, fetchPolicy }));
      const tree = createElement(hooks.ApolloProvider, { client: feedClient() }, createElement(List));
      const { getMarkupFromTree } = setup.loadSsr?.() ?? ssr4;
      expect(await getMarkupFromTree({ tree, renderFunction: renderToString })).toBe("0,1");
      expect(requests()).toHaveLength(1);
    },
  );

  test("fetchMore takes a hook's whole result, and a hit renders nothing", async () => {
    const client = connect({ posts: pagination.relayPagination() });
    await client.query({ query: EDGES, variables: { first: 20 } });
    const useQuery = vi.fn(() =>
      hooks.useQuery(EDGES, { variables: { first: 10 }, notifyOnNetworkStatusChange: true }),
    );
    const { result } = renderHook(useQuery, { wrapper: provide(client) });
    await act(settle);
    useQuery.mockClear();
    const options = { variables: { after: "c:9" }, fetchPolicy: "cache-first" };
    const { data } = await act(() => pagination.fetchMore(result.current, options));
    await act(settle);
    expect(ids(data.posts.edges)).toEqual(range(10, 20));
    expect(useQuery).not.toHaveBeenCalled();
    expect(requests()).toHaveLength(1);
  });

  test("fetchMore takes useLazyQuery's result", async () => {
    const client = connect({ posts: pagination.relayPagination() });
    await client.query({ query: EDGES, variables: { first: 20, topic: "a" } });
    const { result } = renderHook(() => hooks.useLazyQuery(EDGES), { wrapper: provide(client) });
    await act(() => result.current[0]({ variables: { first: 10, topic: "a" } }));
    const options = { variables: { after: "c:a-9" }, fetchPolicy: "cache-only" };
    expect((await pagination.fetchMore(result.current[1], options)).data.posts.edges[0].node.id).toBe("a-10");
  });
});
