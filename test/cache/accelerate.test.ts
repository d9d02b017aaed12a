import { build } from "esbuild";
import gql from "graphql-tag";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { reactive } from "vue";
import { explain, verify } from "../../cache/diagnostics/index.js";
import { accelerate } from "../../cache/index.js";
import { versionOf } from "../../internals/release.js";
import { versions } from "./apollo.js";
import { faults } from "./faults.js";
import { LIST, makeRows, ROW, settle } from "./list.js";

const ALL = ["writing", "reading", "lists", "watchQueue", "skipping"];
const TITLES = gql`query Titles { rows { id title } }`;

describe.each(versions)("$name", ({ core }) => {
  const clientOf = (cache) => new core.ApolloClient({ cache, link: core.ApolloLink.empty() });

  function filled() {
    const cache = new core.InMemoryCache();
    cache.writeQuery({ query: LIST, data: { rows: makeRows(2) } });
    return cache;
  }

  async function layersOf(cache) {
    clientOf(cache)
      .watchQuery({ query: LIST })
      .subscribe(() => {});
    await settle();
    return explain(cache)[0]!.servedBy;
  }

  test("returns the cache that it is given, with its data", async () => {
    const cache = filled();
    const stored = cache.extract();
    expect(accelerate(cache)).toBe(cache);
    expect(cache.extract()).toEqual(stored);
    expect(await layersOf(cache)).toEqual(ALL);
  });

  test("takes options, and a second call changes nothing, even once queries run", async () => {
    const cache = accelerate(filled(), { layers: { writing: false } });
    expect(await layersOf(cache)).toEqual(ALL.slice(1));
    const members = { ...cache };
    accelerate(cache);
    expect({ ...cache }).toEqual(members);
    expect(explain(cache)[0]!.servedBy).toEqual(ALL.slice(1));
  });

  test("what was read before, found or not, is not stale afterwards", () => {
    const cache = filled();
    const fragment = gql`fragment Title on Row { title }`;
    const read = () => [
      cache.readQuery({ query: TITLES }).rows[0].title,
      cache.readFragment({ fragment, id: "Row:9" })?.title,
    ];
    expect(read()).toEqual(["old", undefined]);
    accelerate(cache, { layers: { reading: false } });
    for (const id of [0, 9])
      cache.writeFragment({ fragment: ROW, data: { __typename: "Row", id, title: "new" } });
    expect(read()).toEqual(["new", "new"]);
  });

  test("a pending optimistic update is kept, and can be rolled back", () => {
    const cache = filled();
    cache.recordOptimisticTransaction(
      () => cache.modify({ id: "Row:0", fields: { title: () => "soon" } }),
      "1",
    );
    accelerate(cache);
    const title = () => cache.readQuery({ query: TITLES, optimistic: true }).rows[0].title;
    expect(title()).toBe("soon");
    cache.removeOptimistic("1");
    expect(title()).toBe("old");
  });

  test("takes a cache behind Vue's proxy", async () => {
    const cache = filled();
    const proxy = reactive(cache);
    expect(accelerate(proxy)).toBe(proxy);
    expect(await layersOf(cache)).toEqual(ALL);
  });

  describe.each([accelerate, verify])("$name refuses", (install) => {
    class OtherCache extends core.ApolloCache {}

    test.each([
      ["nothing", () => undefined, /takes an InMemoryCache/],
      ["null", () => null, /takes an InMemoryCache/],
      ["a config", () => ({ typePolicies: {} }), /takes an InMemoryCache/],
      ["another kind of cache", () => new OtherCache(), /takes an InMemoryCache/],
      ["the class", () => core.InMemoryCache, /pass an instance/],
      ["a client", () => clientOf(filled()), /such as a client: pass the cache/],
      ["a frozen cache", () => Object.freeze(filled()), /too late.*frozen/],
    ])("%s", (_, make, message) => {
      expect(() => install(make())).toThrow(message);
    });

    test("a cache that is watched or being updated, and leaves it as it was", () => {
      const cache = filled();
      const members = () => Reflect.ownKeys(cache).map((key) => cache[key]);
      const before = members();
      cache.batch({ update: () => expect(() => install(cache)).toThrow(/too late.*middle of an update/) });
      const stop = cache.watch({ query: TITLES, optimistic: true, callback() {} });
      expect(() => install(cache)).toThrow(/too late.*already watching/);
      members().forEach((member, index) => expect(member).toBe(before[index]));
      stop();
      expect(install(cache)).toBe(cache);
    });
  });

  test("verify reports a broken layer, also if the app then calls accelerate", () => {
    const onDifference = vi.fn();
    const cache = accelerate(verify(verify(filled(), { onDifference })));
    cache.readQuery({ query: TITLES });
    faults[0]!.inject();
    cache.modify({ id: "Row:1", fields: { title: () => "new" } });
    expect(cache.readQuery({ query: TITLES }).rows[1].title).toBe("new");
    expect(onDifference).toHaveBeenCalledWith(expect.objectContaining({ apollo: "new", ours: "old" }));
  });

  test.each([accelerate, verify])("$name keeps a subclass's wrapper around the store's merge", (install) => {
    const cache = filled();
    const merge = vi.fn(cache.data.merge.bind(cache.data));
    cache.data.merge = merge;
    install(cache).modify({ id: "Row:1", fields: { title: () => "new" } });
    expect(merge).toHaveBeenCalledWith("Row:1", { title: "new" });
  });

  test("verify refuses to go on top of the layers that it checks", () => {
    expect(() => verify(accelerate(filled()))).toThrow(/in place of accelerate/);
  });
});

test.each([
  ["gql-aot/cache", false],
  ["gql-aot/cache/diagnostics", true],
  ["gql-aot/pagination", false],
])("%s loads nothing of Apollo Client, and the diagnostics only by name", async (entry, hasDiagnostics) => {
  const stdin = { contents: `export * from "${entry}";`, resolveDir: import.meta.dirname };
  const { metafile } = await build({ stdin, bundle: true, write: false, metafile: true, format: "esm" });
  const files = Object.keys(metafile.inputs);
  expect(files.filter((file) => file.includes("@apollo"))).toEqual([]);
  expect(files.some((file) => /diagnostics|shadow/.test(file))).toBe(hasDiagnostics);
});

test.each(versions)("$name tells its release through its cache", ({ core }) => {
  const client = new core.ApolloClient({ cache: new core.InMemoryCache(), link: core.ApolloLink.empty() });
  const key = Symbol.for(`ApolloErrorMessageHandler_${client.version}`);
  const handler = vi.fn(() => "the full message");
  vi.stubGlobal(key, handler);
  onTestFinished(() => void vi.unstubAllGlobals());
  expect(versionOf(client.cache)).toBe(client.version);
  expect(handler).not.toHaveBeenCalled();
  expect(globalThis[key]).toBe(handler);
});
