// A plain query of one window, while the app edits the list and while other people do.
import { gql } from "graphql-tag";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import * as pagination from "../../pagination/index.js";
import { editList, firstPage, policiesOf, rowsIn, SHAPES } from "./model/lists.js";
import { Network, Server } from "./model/server.js";
import { setups, versions } from "./setup.js";

const EDIT = gql`mutation { edit }`;
const soon = (check) => vi.waitFor(check, { interval: 1, timeout: 10_000 });

function start({ apollo, Cache = apollo.InMemoryCache }, name) {
  const [shape, server] = [SHAPES[name], new Server(12, "key")];
  const network = new Network(
    apollo,
    (operation) => operation.getContext().commit?.() ?? server.answer(operation.variables),
  );
  const cache = new Cache({ typePolicies: { Query: { fields: policiesOf(pagination) } } });
  const client = new apollo.ApolloClient({ cache, link: network.link });
  onTestFinished(() => client.stop());
  const idsIn = (data) =>
    rowsIn(shape, data)
      ?.map(({ id }) => id.slice(1))
      .join("");
  const write = (variables) =>
    cache.writeQuery({ query: shape.query, variables, data: server.answer(variables).data });
  const read = (variables) => idsIn(cache.readQuery({ query: shape.query, variables }) ?? undefined);
  return {
    shape,
    server,
    network,
    cache,
    client,
    idsIn,
    write,
    read,
    variables: firstPage(shape, "top", server),
  };
}

const EDITS = [
  ...["evict", "modify", "updateQuery"].map((via) => ["deleting", via, "p1", "023", "0234"]),
  ...["modify", "updateQuery"].flatMap((via) => [
    ["adding", via, "p+", "+012", "+012"],
    ["moving", via, "p3", "3012", "3012"],
  ]),
];

describe.each(setups)("$name", (setup) => {
  describe.each(Object.keys(SHAPES))("%s", (name) => {
    test.each(EDITS)(
      "%s a row by %s shows at once, is undone, and then lasts",
      async (kind, via, id, atOnce, final) => {
        const { shape, server, network, client, idsIn, write, variables } = start(setup, name);
        write(variables);
        const shown = [];
        client.watchQuery({ query: shape.query, variables }).subscribe(({ data }) => shown.push(idsIn(data)));
        const expectShown = (ids) => soon(() => expect(shown.at(-1)).toBe(ids));
        const node = { __typename: "Post", id, title: "first" };
        const edge = kind === "deleting" ? undefined : { __typename: "PostEdge", cursor: "c-1", node };
        function commit() {
          if (edge) server.put(node, 0);
          else server.remove(id);
          return { data: { edit: id } };
        }

        await expectShown("0123");
        for (const fails of [true, false]) {
          const update = (cache) => editList(cache, shape, variables, { via, id, edge });
          client
            .mutate({ mutation: EDIT, optimisticResponse: { edit: id }, update, context: { commit } })
            .catch(() => {});
          await expectShown(atOnce);
          await soon(() => expect(network.held).toHaveLength(1));
          await soon(() => {
            while (network.held.length) network.advance(0, fails);
            expect(shown.at(-1)).toBe(fails ? "0123" : final);
          });
        }
        expect(shown.filter((ids) => !["0123", atOnce, final].includes(ids))).toEqual([]);
      },
    );
  });
});

describe.each(versions)("Apollo $version", (version) => {
  const after = (server, index) => ({ first: 4, after: server.edge(server.rows[index]).cursor });

  test.each(["feed", "items", "edges"])(
    "%s: updateQuery outside a mutation keeps the later pages",
    (name) => {
      const { shape, server, cache, write, read, variables } = start(version, name);
      write(variables);
      write(name === "edges" ? after(server, 3) : { offset: 4, limit: 4 });
      editList(cache, shape, variables, { via: "updateQuery", id: "p3" });
      expect(read(name === "edges" ? { first: 7 } : { limit: 7 })).toBe("0124567");
    },
  );

  describe.each(["feed", "items", "edges"])("%s, in a window that is wider than a page", (name) => {
    const second = (server) => (name === "edges" ? after(server, 3) : { offset: 4, limit: 4 });
    const wide = (count) => (name === "edges" ? { first: count } : { limit: count });

    test("an item that two pages hold shows twice", () => {
      const { server, write, read, variables } = start(version, name);
      write(variables);
      const next = second(server);
      server.rows[5].id = "p1";
      write(next);
      expect(read(wide(8))).toBe("01234167");
    });

    test.each(["evict", "modify", "updateQuery"])(
      "a row removed by %s leaves it short, and no miss",
      (via) => {
        const { shape, server, cache, write, read, variables } = start(version, name);
        write(variables);
        write(second(server));
        editList(cache, shape, variables, { via, id: "p1" });
        expect([read(wide(8)), read(wide(9))]).toEqual(["0234567", undefined]);
      },
    );

    test("writing an empty first page empties the list", () => {
      const { shape, server, cache, write, read, variables } = start(version, name);
      write(variables);
      write(second(server));
      cache.updateQuery({ query: shape.query, variables }, ({ [shape.field]: value }) => ({
        [shape.field]: shape.list ? { ...value, [shape.list]: [] } : [],
      }));
      expect([read(variables), read(wide(8))]).toEqual(["", ""]);
    });
  });

  test("an optimistic eviction that Apollo ignores stays ignored outside the lists", () => {
    const { cache, write, variables } = start(version, "feed");
    write(variables);
    const before = cache.extract(true);
    cache.recordOptimisticTransaction(() => expect(cache.evict({ id: "Post:p1" })).toBe(false), "layer");
    expect(cache.readFragment({ id: "Post:p1", fragment: gql`fragment F on Post { id }` }, true).id).toBe(
      "p1",
    );
    cache.removeOptimistic("layer");
    expect(cache.extract(true)).toEqual(before);
  });
});
