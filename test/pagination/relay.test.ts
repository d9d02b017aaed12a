import { gql } from "graphql-tag";
import { describe, expect, test } from "vitest";
import { relayPagination } from "../../pagination/index.js";
import { connectionQuery, EDGES, ids, NODES, PAGE_INFO, range, setups, useBackend } from "./setup.js";

describe.each(setups)("$name", (setup) => {
  const { state, connect, requests } = useBackend(setup);

  function connection(defaultQuery = EDGES, options, cache) {
    const client = connect({ posts: relayPagination(options) }, { cache });
    const posts = (variables, query = defaultQuery) => client.readQuery({ query, variables })?.posts;
    return {
      client,
      posts,
      load: (variables, query = defaultQuery) =>
        client.query({ query, variables, fetchPolicy: "network-only" }),
      read: (...request) => ids(posts(...request)?.edges ?? posts(...request)?.nodes),
    };
  }

  test("reads any window of what is loaded, with that window's pageInfo", async () => {
    const { load, read, posts } = connection();
    await load({ first: 10 });
    await load({ first: 10, after: "c:9" });
    expect(read({ first: 10, after: "c:4" })).toEqual(range(5, 15));
    expect(read({ last: 3, before: "c:12" })).toEqual(range(9, 12));
    expect(posts({ first: 5, after: "" }).pageInfo).toEqual({
      __typename: "PageInfo",
      startCursor: "c:0",
      endCursor: "c:4",
      hasPreviousPage: false,
      hasNextPage: true,
    });
    const misses = [
      { first: 21 },
      { first: 1, after: "c:19" },
      { first: 1, after: "c:99" },
      { last: 1 },
      { first: 1, topic: "a" },
    ];
    expect(misses.map((variables) => read(variables))).toEqual(Array(5).fill(undefined));
  });

  test.each([
    ["hasNextPage", EDGES],
    ["a short page", connectionQuery("edges { cursor node { id } }")],
  ])("knows the end from %s", async (_, query) => {
    state.ids = range(0, 7);
    const { load, read } = connection(query);
    await load({ first: 10 });
    expect([read({ first: 50 }), read({ first: 5, after: "c:6" }), read({ last: 2 })]).toEqual([
      range(0, 7),
      [],
      ["5", "6"],
    ]);
  });

  test("keeps both ends apart until they meet", async () => {
    state.ids = range(0, 25);
    const { load, read } = connection();
    await load({ first: 10 });
    await load({ last: 10 });
    expect([read({ first: 10 }), read({ last: 10 }), read({ first: 20 })]).toEqual([
      range(0, 10),
      range(15, 25),
      undefined,
    ]);
    await load({ last: 10, before: "c:15" });
    expect([read({ first: 99 }), read({ last: 99 })]).toEqual([range(0, 25), range(0, 25)]);
  });

  test("joins a page that arrived before the one it follows", async () => {
    const { load, read } = connection(NODES);
    await load({ first: 10, after: "c:9" });
    expect(read({ first: 10 })).toBeUndefined();
    await load({ first: 10 });
    expect(read({ first: 20 })).toEqual(range(0, 20));
  });

  test("with nodes alone, a window misses until its cursors are known", async () => {
    const { load, read } = connection(NODES);
    await load({ first: 20 });
    expect(read({ first: 10 })).toBeUndefined();
    expect(read({ first: 10 }, connectionQuery("nodes { id }"))).toEqual(range(0, 10));
    await load({ first: 10 });
    expect([read({ first: 10 }), read({ first: 20 })]).toEqual([range(0, 10), range(0, 20)]);
  });

  test("queries that select different parts do not erase each other", async () => {
    const { load, posts } = connection();
    const others = ["totalCount", PAGE_INFO, "nodes { id }", "edges { rank node { id } }"].map(
      connectionQuery,
    );
    const expected = [];
    for (const query of [EDGES, ...others]) expected.push((await load({ first: 5 }, query)).data.posts);
    await load({ first: 0 }, others[0]);
    await load({}, others[0]);
    expect([EDGES, ...others].map((query) => posts({ first: 5 }, query))).toEqual(expected);
  });

  test("pageInfo without a list is kept by window", async () => {
    const { load, posts } = connection(connectionQuery(PAGE_INFO));
    await load({ first: 5 });
    expect([posts({ first: 5 }).pageInfo.endCursor, posts({ first: 6 })]).toEqual(["c:4", undefined]);
  });

  test("a page that the server cut short is not the end, and is not fetched again", async () => {
    state.pageSize = 4;
    const { load, read, posts } = connection();
    await load({ first: 10 });
    expect([read({ first: 10 }), posts({ first: 10 }).pageInfo.hasNextPage]).toEqual([range(0, 4), true]);
    expect(read({ first: 10, after: "c:3" })).toBeUndefined();
  });

  test("without a count, pages add up", async () => {
    state.pageSize = 4;
    const { load, read } = connection();
    await load({ first: 2 });
    expect(read({})).toBeUndefined();
    await load({});
    await load({ after: "c:3" });
    expect(read({})).toEqual(range(0, 8));
  });

  test("a window bounded on both sides is stored on its own", async () => {
    const { load, read } = connection();
    const between = { first: 10, after: "c:1", before: "c:5" };
    await load({ first: 10 });
    await load(between);
    expect([read(between), read({ first: 10 })]).toEqual([range(2, 5), range(0, 10)]);
  });

  test("an argument that is turned off is a filter", async () => {
    const { load, read } = connection(EDGES, { before: false });
    await load({ first: 4, before: "c:9" });
    expect([read({ first: 2, before: "c:9" }), read({ first: 2 })]).toEqual([range(0, 2), undefined]);
  });

  test("null nodes keep their place and cursor, also through JSON", async () => {
    state.ids[2] = null;
    const [first, second] = [connection(NODES), connection(NODES)];
    await first.load({ first: 3 });
    await first.load({ first: 2, after: "at:2" });
    await first.load({ last: 2 });
    second.client.restore(JSON.parse(JSON.stringify(first.client.extract())));
    expect(second.client.cache.gc()).toEqual([]);
    expect([second.read({ first: 5 }), second.read({ last: 2 })]).toEqual([
      ["0", "1", null, "3", "4"],
      ["498", "499"],
    ]);
  });

  test("edges may be entities", async () => {
    const { load, read } = connection(EDGES, undefined, {
      typePolicies: { PostEdge: { keyFields: ["cursor"] } },
    });
    await load({ first: 10 });
    await load({ first: 10, after: "c:9" });
    expect(read({ first: 10, after: "c:4" })).toEqual(range(5, 15));
  });

  test("a connection that is an entity names the remedy", () => {
    const data = { posts: { __typename: "PostConnection", id: "all" } };
    expect(() => connection().client.writeQuery({ query: gql`{ posts { id } }`, data })).toThrow(
      /"posts" overwrite each other as PostConnection:all.*keyFields: false/,
    );
  });

  describe("when the list changes", () => {
    test("an item added on the server pushes the rest down", async () => {
      const { load, read } = connection();
      await load({ first: 30 });
      state.ids.unshift("new");
      await load({ first: 10 });
      expect(read({ first: 31 })).toEqual(["new", ...range(0, 30)]);
    });

    test("cursors that are positions are then forgotten", async () => {
      state.positionalCursors = true;
      const { load, read } = connection();
      await load({ first: 30 });
      state.ids.unshift("new");
      await load({ first: 10 });
      expect(read({ first: 10, after: "at:9" })).toBeUndefined();
    });

    test("fresh nodes retire stale edges", async () => {
      const { load, read } = connection();
      await load({ first: 10 });
      state.ids.unshift("new");
      await load({ first: 10 }, NODES);
      expect(read({ first: 10 })).toBeUndefined();
    });

    test("an evicted node is left out, and its cursor still works", async () => {
      const { client, load, read } = connection();
      await load({ first: 10 });
      client.cache.evict({ id: "Post:2" });
      expect([read({ first: 3 }), read({ first: 1, after: "c:2" })]).toEqual([["0", "1", "3"], ["3"]]);
    });

    test("cache.modify sees plain edges", async () => {
      const { client, load, read } = connection();
      await load({ first: 10 });
      const edit = (posts, { readField, toReference }) => ({
        ...posts,
        edges: [
          {
            __typename: "PostEdge",
            cursor: "c:new",
            node: toReference({ __typename: "Post", id: "new", title: "New" }, true),
          },
          ...posts.edges.filter((edge) => readField("id", edge.node) !== "1"),
        ],
      });
      client.cache.modify({ fields: { posts: edit } });
      expect(read({ first: 3 })).toEqual(["new", "0", "2"]);
      expect(requests()).toHaveLength(1);
    });
  });
});
