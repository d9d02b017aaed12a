import { gql } from "graphql-tag";
import { describe, expect, test, vi } from "vitest";
import { fetchMore, offsetPagination, relayPagination } from "../../pagination/index.js";
import { EDGES, FEED, hasMasking, ids, range, settle, setups, useBackend, watch } from "./setup.js";

const next = (observable, variables, options) =>
  fetchMore(observable, { variables, fetchPolicy: "cache-first", ...options });
const shown = (observable) => ids(observable.getCurrentResult().data.feed);
const append = (previous, { fetchMoreResult }) => ({ feed: [...previous.feed, ...fetchMoreResult.feed] });

describe.each(setups)("$name", (setup) => {
  const { state, connect, requests } = useBackend(setup);

  /** A feed that shows 10 items, and has `cached` in the cache. */
  async function remount(policy, cached, options) {
    const client = connect({ feed: policy });
    await client.query({ query: FEED, variables: { offset: 0, limit: cached } });
    const observable = await watch(client, FEED, { offset: 0, limit: 10 }, options);
    requests();
    return { client, observable };
  }

  test("scrolls through 500 cached items without a request, then asks for the 501st", async () => {
    const { observable } = await remount(offsetPagination(), 500);
    expect(shown(observable)).toEqual(range(0, 10));
    for (let offset = 10; offset < 500; offset += 10) {
      const { data } = await next(observable, { offset, limit: 10 });
      expect(ids(data.feed)).toEqual(range(offset, offset + 10));
    }
    await observable.setVariables({ offset: 0, limit: 500 });
    expect(shown(observable)).toEqual(range(0, 500));
    expect(requests()).toEqual([]);

    for (const _ of [1, 2])
      expect((await next(observable, { offset: 500, limit: 10 })).data.feed).toEqual([]);
    expect(requests()).toEqual([{ offset: 500, limit: 10 }]);
  });

  test("a hit resolves with just what the network would", async () => {
    const { observable } = await remount(offsetPagination(), 20);
    const hit = await next(observable, { offset: 10 });
    expect(requests()).toEqual([]);
    expect(hit).toEqual(await observable.fetchMore({ variables: { offset: 10 } }));
  });

  test("network-only is the default", async () => {
    const { observable } = await remount(offsetPagination(), 20);
    await fetchMore(observable, { variables: { offset: 10 } });
    await next(observable, { offset: 10 }, { fetchPolicy: "network-only" });
    expect(requests()).toHaveLength(2);
  });

  test("cache-only resolves a hit, and resolves a miss without data", async () => {
    const { observable } = await remount(offsetPagination(), 25);
    const updateQuery = vi.fn();
    const only = { fetchPolicy: "cache-only" };
    expect(ids((await next(observable, { offset: 10 }, only)).data.feed)).toEqual(range(10, 20));
    expect((await next(observable, { offset: 20 }, { ...only, updateQuery })).data).toBeUndefined();
    await settle();
    expect(updateQuery).not.toHaveBeenCalled();
    expect(requests()).toEqual([]);
  });

  test("a cached page that lacks a selected field is fetched", async () => {
    const { client, observable } = await remount(offsetPagination(), 20);
    client.cache.evict({ id: "Post:15", fieldName: "title" });
    expect((await next(observable, { offset: 10 })).data.feed[5].title).toBe("Post 15");
    expect(requests()).toHaveLength(1);
  });

  test("scrolls through a cached connection", async () => {
    const client = connect({ posts: relayPagination() });
    await client.query({ query: EDGES, variables: { first: 30 } });
    const observable = await watch(client, EDGES, { first: 10 });
    let { posts } = observable.getCurrentResult().data;
    for (const from of [10, 20, 30]) {
      ({ posts } = (await next(observable, { after: posts.pageInfo.endCursor })).data);
      expect(ids(posts.edges)).toEqual(range(from, from + 10));
    }
    expect(requests()).toEqual([{ first: 30 }, { first: 10, after: "c:29" }]);
  });

  describe("a policy that ignores its paging arguments is no hit", () => {
    test("offsetLimitPagination", async () => {
      const { observable } = await remount(setup.utilities.offsetLimitPagination(), 10);
      expect((await next(observable, { offset: 10 }, { fetchPolicy: "cache-only" })).data).toBeUndefined();
      await next(observable, { offset: 10 });
      await next(observable, { offset: 20 });
      await vi.waitFor(() => expect(shown(observable)).toEqual(range(0, 30)));
      expect(requests()).toHaveLength(2);
    });

    test("relayStylePagination", async () => {
      const observable = await watch(connect({ posts: setup.utilities.relayStylePagination() }), EDGES, {
        first: 10,
      });
      expect(ids((await next(observable, { after: "c:9" })).data.posts.edges)).toEqual(range(10, 20));
    });

    test("when a filter that is part of the key changes too", async () => {
      const { client, observable } = await remount(setup.utilities.offsetLimitPagination(["topic"]), 10);
      await client.query({ query: FEED, variables: { offset: 0, limit: 10, topic: "a" } });
      expect((await next(observable, { offset: 10, topic: "a" })).data.feed[0].id).toBe("a-10");
    });

    test.each([
      [
        "variables",
        "query More($from: Int) { more: feed(offset: $from, limit: 10) { id title } }",
        { from: 10 },
      ],
      ["literals", "{ more: feed(offset: 10, limit: 10) { id title } }", undefined],
      [
        "a fragment",
        "{ ...More } fragment More on Query { more: feed(offset: 10, limit: 10) { id } }",
        undefined,
      ],
    ])("with another query, paged by %s", async (_, text, variables) => {
      const { observable } = await remount(setup.utilities.offsetLimitPagination(), 10);
      expect(ids((await next(observable, variables, { query: gql(text) })).data.more)).toEqual(range(10, 20));
    });

    test("beside a field that does heed them", async () => {
      const query = gql`
        query ($offset: Int) { feed(offset: $offset, limit: 10) { id } page(window: { start: $offset, size: 10 }) { total } }
      `;
      const client = connect({ feed: setup.utilities.offsetLimitPagination() });
      await client.query({ query: gql`{ page(window: { start: 10, size: 10 }) { total } }` });
      const observable = await watch(client, query, { offset: 0 });
      expect(ids((await next(observable, { offset: 10 })).data.feed)).toEqual(range(10, 20));
    });
  });

  test("a field that is not being paged does not spoil a hit", async () => {
    const query = gql`
      query ($offset: Int, $limit: Int) { motto(language: "la") feed(offset: $offset, limit: $limit) { id } }
    `;
    const client = connect({ feed: offsetPagination(), motto: { keyArgs: false } });
    await client.query({ query, variables: { limit: 20 } });
    await next(await watch(client, query, { limit: 10 }), { offset: 10 });
    expect(requests()).toHaveLength(1);
  });

  test("an app's own slicing read hits on full pages only", async () => {
    const read = (list, { args }) => list?.slice(args.offset, args.offset + args.limit);
    const { observable } = await remount({ ...setup.utilities.offsetLimitPagination(), read }, 25);
    for (const offset of [10, 20, 40]) {
      expect(ids((await next(observable, { offset })).data.feed)).toEqual(range(offset, offset + 10));
    }
    expect(requests().map(({ offset }) => offset)).toEqual([20, 40]);
  });

  test("another query inherits no variables, and can hit", async () => {
    const client = connect({ feed: offsetPagination() });
    await client.query({ query: FEED, variables: { limit: 20 } });
    const observable = await watch(client, FEED, { limit: 10, topic: "a" });
    requests();
    const query = gql`query More($topic: String, $from: Int = 10) { feed(offset: $from, limit: 5, topic: $topic) { id } }`;
    expect(ids((await next(observable, undefined, { query })).data.feed)).toEqual(range(10, 15));
    expect(requests()).toEqual([]);
  });

  test("a no-cache query never reads the cache", async () => {
    const { observable } = await remount(offsetPagination(), 20, { fetchPolicy: "no-cache" });
    const { data } = await next(observable, { offset: 10 }, { updateQuery: append });
    expect(ids(data.feed)).toEqual(range(10, 20));
    expect(requests()).toHaveLength(1);
  });

  test("a function as nextFetchPolicy keeps a wider window from being fetched again", async () => {
    const options = { fetchPolicy: "network-only", nextFetchPolicy: () => "cache-first" };
    const { observable } = await remount(offsetPagination(), 20, options);
    await next(observable, { offset: 10 });
    await observable.reobserve({ variables: { offset: 0, limit: 20 } });
    expect(shown(observable)).toEqual(range(0, 20));
    expect(requests()).toEqual([]);
  });

  test.runIf(hasMasking(setup))("data masking hides fragment fields from a hit too", async () => {
    const query = gql`
      query ($offset: Int, $limit: Int) { feed(offset: $offset, limit: $limit) { id ...Title } }
      fragment Title on Post { title }
    `;
    const client = connect({ feed: offsetPagination() }, { dataMasking: true });
    await client.query({ query, variables: { limit: 2 } });
    const { data } = await next(await watch(client, query, { limit: 1 }), { offset: 1 });
    expect(data).toEqual({ feed: [{ __typename: "Post", id: "1" }] });
    expect(requests()).toHaveLength(1);
  });

  describe("updateQuery", () => {
    async function withSecondPage() {
      const { client, observable } = await remount({ merge: false }, 10);
      await client.query({ query: FEED, variables: { offset: 10, limit: 10 } });
      requests();
      return observable;
    }

    test("gets a cached page as it gets a fetched one", async () => {
      const observable = await withSecondPage();
      const updateQuery = vi.fn(append);
      await next(observable, { offset: 10 }, { updateQuery });
      await vi.waitFor(() => expect(shown(observable)).toEqual(range(0, 20)));
      await next(observable, { offset: 20 }, { updateQuery });
      await vi.waitFor(() => expect(shown(observable)).toEqual(range(0, 30)));
      const seen = updateQuery.mock.calls.map(([, { variables }]) => variables);
      expect(seen).toEqual([10, 20].map((offset) => ({ offset, limit: 10 })));
      expect(requests()).toEqual([{ offset: 20, limit: 10 }]);
    });

    test.each([10, 20])("runs once for two equal calls at once, at offset %i", async (offset) => {
      const observable = await withSecondPage();
      await Promise.all([1, 2].map(() => next(observable, { offset }, { updateQuery: append })));
      await vi.waitFor(() =>
        expect(shown(observable)).toEqual([...range(0, 10), ...range(offset, offset + 10)]),
      );
    });

    test("rejects when it throws on a hit", async () => {
      const updateQuery = () => {
        throw new Error("bad update");
      };
      await expect(next(await withSecondPage(), { offset: 10 }, { updateQuery })).rejects.toThrow(
        "bad update",
      );
    });

    test("leaves a windowed list in order", async () => {
      const { client, observable } = await remount(offsetPagination(), 30);
      await next(observable, { offset: 10 }, { updateQuery: append });
      expect(ids(client.readQuery({ query: FEED, variables: { limit: 30 } }).feed)).toEqual(range(0, 30));
    });
  });

  test("two pages may arrive in the wrong order", async () => {
    const { observable } = await remount(offsetPagination(), 10);
    const third = next(observable, { offset: 20 });
    state.before = ({ offset }) => offset === 10 && third;
    await next(observable, { offset: 10 });
    await observable.setVariables({ limit: 30 });
    expect(shown(observable)).toEqual(range(0, 30));
    expect(requests()).toHaveLength(2);
  });

  test("an error rejects, keeps the list, and is not remembered", async () => {
    const { observable } = await remount(offsetPagination(), 10);
    state.before = () => Promise.reject(new Error("feed is down"));
    await expect(next(observable, { offset: 10 })).rejects.toThrow("feed is down");
    const tolerated = await next(observable, { offset: 10 }, { errorPolicy: "all" });
    expect((tolerated.error ?? tolerated.errors[0]).message).toBe("feed is down");
    await settle();
    expect(shown(observable)).toEqual(range(0, 10));
    state.before = undefined;
    expect(ids((await next(observable, { offset: 10 })).data.feed)).toEqual(range(10, 20));
    expect(requests()).toHaveLength(3);
  });

  test("wrong arguments name the remedy", async () => {
    const { observable } = await remount(offsetPagination(), 10);
    expect(() => next(observable, {}, { fetchPolicy: "no-cache" })).toThrow(/"cache-first".*not "no-cache"/);
    for (const source of [undefined, { fetchMore() {} }])
      expect(() => next(source)).toThrow(/result of useQuery/);
  });
});
