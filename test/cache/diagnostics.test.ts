import { build } from "esbuild";
import gql from "graphql-tag";
import { afterEach, describe, expect, test, vi } from "vitest";
import { withSkipMask } from "../../entries/skip-mask-cache.js";
import { explain, VerifyingCache, withVerification } from "../../entries/diagnostics.js";
import { v4, versions } from "./apollo.js";
import { verifying } from "./classes.js";
import { faults } from "./faults.js";
import { countingClient, LIST, makeRows, ROW, settle } from "./list.js";

afterEach(() => vi.restoreAllMocks());

const PLAIN = gql`query Plain($page: Int = 1) { rows(page: $page) { id title } }`;
const ALL = ["writing", "reading", "lists", "watchQueue", "skipping"];

describe.each(versions)("explain on $name", (version) => {
  const Cache = withSkipMask(version.core.InMemoryCache);

  async function mount(query, config?: object, watch?: object) {
    const app = countingClient(version, Cache, {}, config);
    app.client.writeQuery({ query, data: { rows: makeRows(3) } });
    app.client.watchQuery({ query, ...watch }).subscribe(() => {});
    await app.workOf(() => app.edit(0, "new"));
    return app;
  }

  test("names each watch and the layers that serve it", async () => {
    const { cache, client } = await mount(LIST);
    client.watchFragment({ fragment: ROW, from: "Row:1" }).subscribe(() => {});
    await settle();
    expect(explain(cache)).toMatchObject([
      { operation: "List", kind: "query", servedBy: ALL, notServedBy: {}, skippedUpdates: 1 },
      { operation: "ListRow", kind: "fragment", id: "Row:1", servedBy: ALL.slice(0, 4) },
    ]);
  });

  test.each([
    { config: {}, layer: "skipping", reason: /no `@nonreactive`/ },
    { config: { resultCaching: false }, layer: "reading", reason: /`resultCaching` is false/ },
    { config: { possibleTypes: { Node: ["R.*"] } }, layer: "writing", reason: /pattern/ },
    { config: { layers: { reading: false } }, layer: "lists", reason: /needs the layer `reading`/ },
    ...ALL.map((layer) => ({
      config: { layers: { [layer]: false } },
      layer,
      reason: /`layers\.\w+` is false/,
    })),
  ])("says why $layer is off given $config", async ({ config, layer, reason }) => {
    const [{ servedBy, notServedBy }] = explain((await mount(PLAIN, config)).cache);
    expect(notServedBy[layer]).toMatch(reason);
    expect(servedBy).not.toContain(layer);
  });

  test("serves a partial result, and names the entity that Apollo has to read", async () => {
    const { cache, workOf } = await mount(PLAIN, {}, { fetchPolicy: "cache-only" });
    await workOf(() => cache.evict({ id: "Row:2", fieldName: "title" }));
    expect(explain(cache)[0]!.servedBy).toContain("reading");
    await workOf(() => cache.modify({ fields: { rows: (rows) => [...rows, "text"] } }));
    expect(explain(cache)[0]!.notServedBy.reading).toMatch(
      /ROOT_QUERY: a list holds an item of the wrong kind/,
    );
  });

  test("names a `read` function that throws", () => {
    const title = () => {
      throw new Error("no title");
    };
    const { cache } = countingClient(version, Cache, {}, { typePolicies: { Row: { fields: { title } } } });
    cache.writeQuery({ query: PLAIN, data: { rows: makeRows(1) } });
    cache.watch({ query: PLAIN, optimistic: true, callback() {} });
    expect(() => cache.readQuery({ query: PLAIN }, true)).toThrow("no title");
    expect(explain(cache)[0]!.notServedBy.reading).toMatch(/Row:0: the `read` function of title throws/);
  });

  test("refuses another cache", () => {
    expect(() => explain(new version.core.InMemoryCache())).toThrow(/takes a SkipMaskCache/);
  });
});

test("the verifying mode logs the first difference, with the operation, the path and both values", async () => {
  const error = vi.spyOn(console, "error").mockImplementation(() => {});
  const { client, edit } = countingClient(v4, VerifyingCache, {}, { typePolicies: { Row: {} } });
  client.writeQuery({ query: PLAIN, data: { rows: makeRows(3) } });
  client.readQuery({ query: PLAIN });
  faults[0]!.inject();
  for (const title of ["new", "newer"]) {
    edit(2, title);
    expect(client.readQuery({ query: PLAIN }).rows[2].title).toBe(title);
  }
  expect(error.mock.calls).toEqual([
    [
      expect.stringContaining(
        'Plain, at result.rows.2.title: InMemoryCache has "new", the accelerated cache "old"',
      ),
      expect.objectContaining({
        kind: "read",
        path: ["result", "rows", 2, "title"],
        apollo: "new",
        ours: "old",
      }),
    ],
  ]);
});

describe.each(versions)("the verifying mode on $name", (version) => {
  class Lazy {
    text?: string;
    constructor(readonly value: string) {}
    toJSON() {
      return this.value;
    }
  }
  const values = {
    "a URL": (text) => new URL(`app:${text}`),
    "a Map of URLs": (text) => new Map([[1, new URL(`app:${text}`)]]),
    "a bound function": (text) => String.bind(null, text),
    "an instance that fills a field as it is used": (text) => new Lazy(text),
    "an instance with a tag": (text) => ({ [Symbol.toStringTag]: "Money", text }),
    "an invalid date": () => new Date(Number.NaN),
  };

  function differencesOf(read) {
    const onDifference = vi.fn();
    const config = { onDifference, typePolicies: { Row: { fields: { title: read } } } };
    const { client } = countingClient(version, verifying(version.core.InMemoryCache), {}, config);
    client.writeQuery({ query: PLAIN, data: { rows: makeRows(1) } });
    Reflect.set(client.readQuery({ query: PLAIN }).rows[0].title, "text", "used");
    client.readQuery({ query: PLAIN });
    return onDifference.mock.calls.length;
  }

  test.each(Object.entries(values))("accepts a `read` function that gives %s", (_, read) => {
    expect(differencesOf(read)).toBe(0);
  });

  test.each([
    "a URL",
    "a Map of URLs",
    "an instance that fills a field as it is used",
    "an instance with a tag",
  ])("still tells %s from another", (name) => {
    let calls = 0;
    expect(differencesOf(() => values[name](`${calls++}`))).toBeGreaterThan(0);
  });
});

test("the verifying mode refuses to go on top of the layers that it checks", () => {
  expect(() => new (withVerification(withSkipMask(v4.core.InMemoryCache)))()).toThrow(
    /in place of withSkipMask/,
  );
});

test("a bundle holds the diagnostics only if it imports them", async () => {
  const bundle = async (contents: string) => {
    const stdin = { contents, resolveDir: import.meta.dirname };
    const { outputFiles } = await build({
      stdin,
      bundle: true,
      write: false,
      format: "esm",
      external: ["@apollo/client"],
    });
    return outputFiles[0]!.text;
  };
  const marks = /shadowReads|please report it|reacts to every change/;
  expect(await bundle('export * from "gql-aot/apollo";')).not.toMatch(marks);
  expect(await bundle('export * from "gql-aot/apollo/diagnostics";')).toMatch(marks);
});
