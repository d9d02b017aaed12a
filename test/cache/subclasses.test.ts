import { ApolloClient as NextClient, InMemoryCache as NextCache } from "@apollo/client-integration-nextjs";
import { CachePersistor } from "apollo3-cache-persist";
import { afterEach, describe, expect, test, vi } from "vitest";
import { SkipMaskCache, withSkipMask } from "../../entries/skip-mask-cache.js";
import { v4, versions } from "./apollo.js";
import { countingClient, LIST, makeRows, ROW, settle } from "./list.js";

afterEach(() => vi.restoreAllMocks());

/** Mounts a list and a row, and reports on the second edit. */
async function secondEdit(version, Cache, config?: object) {
  const { client, edit, workOf } = countingClient(version, Cache, {}, config);
  client.writeQuery({ query: LIST, data: { rows: makeRows(5) } });
  const list = client.watchQuery({ query: LIST });
  list.subscribe(() => {});
  const titles: string[] = [];
  client.watchFragment({ fragment: ROW, from: "Row:1" }).subscribe(({ data }) => titles.push(data.title));
  await settle();
  edit(0, "first");
  const work = await workOf(() => edit(1, "new"));
  expect(titles).toEqual(["old", "new"]);
  expect(list.getCurrentResult().data.rows[1].title).toBe("new");
  return work.skipped > 0 ? "short" : "full";
}

test("SkipMaskCache is an InMemoryCache", async () => {
  expect(new SkipMaskCache()).toBeInstanceOf(v4.core.InMemoryCache);
  expect(await secondEdit(v4, SkipMaskCache)).toBe("short");
});

test("the Next.js integration's client accepts its own cache through withSkipMask", async () => {
  const next = { ...v4, core: { ...v4.core, ApolloClient: NextClient } };
  expect(() => countingClient(next, SkipMaskCache)).toThrow(/InMemoryCache/);
  expect(await secondEdit(next, withSkipMask(NextCache))).toBe("short");
});

describe.each(versions)("$name", (version) => {
  const { InMemoryCache } = version.core;
  const stockWatch = InMemoryCache.prototype.watch;

  test("a subclass keeps its arguments, methods and statics", async () => {
    class Logging extends InMemoryCache {
      static kind = "logging";
      constructor(config, log = [] as string[]) {
        super(config);
        this.log = log;
      }
      watch(options) {
        this.log.push("watch");
        return super.watch(options);
      }
    }
    const Cache = withSkipMask(Logging);
    const log = [];
    new Cache({}, log).watch({ query: LIST, optimistic: true, callback() {} });
    expect([Cache.kind, log]).toEqual(["logging", ["watch"]]);
    expect(await secondEdit(version, Cache)).toBe("short");
  });

  test("applying it twice is the same as once", async () => {
    expect(await secondEdit(version, withSkipMask(withSkipMask(InMemoryCache)))).toBe("short");
  });

  test("a subclass that overrides diff sees every read", async () => {
    class Custom extends withSkipMask(InMemoryCache) {
      diff(options) {
        return super.diff(options);
      }
    }
    expect(await secondEdit(version, Custom)).toBe("full");
  });

  /** Counts the calls of the callback of each watch that `watch` is given. */
  const counting = (calls: unknown[], watch) =>
    function (this: unknown, options) {
      const { callback } = options;
      options.callback = (...args) => (options.watcher && calls.push(args[0].result), callback(...args));
      return watch.call(this, options);
    };

  test.each([
    [
      "a subclass",
      (Cache, calls) => void (Cache.prototype.watch = counting(calls, InMemoryCache.prototype.watch)),
    ],
    [
      "a tool",
      (_, calls) =>
        vi.spyOn(InMemoryCache.prototype, "watch").mockImplementation(counting(calls, stockWatch)),
    ],
  ])("a callback that %s wraps is called for each change", async (_, wrap) => {
    const [expected, actual] = [[], []];
    for (const [Base, calls] of [
      [InMemoryCache, expected],
      [withSkipMask(InMemoryCache), actual],
    ]) {
      class Cache extends Base {}
      wrap(Cache, calls);
      const { client, edit, workOf } = countingClient(version, Cache);
      client.writeQuery({ query: LIST, data: { rows: makeRows(3) } });
      client.watchQuery({ query: LIST }).subscribe(() => {});
      for (const title of ["a", "b", "c", "d"]) await workOf(() => edit(1, title));
    }
    expect(actual).toEqual(expected);
    expect(actual.length).toBeGreaterThanOrEqual(4);
  });

  test.each(["write", "read", "modify", "evict", "batch", "watch", "identify", "removeOptimistic"])(
    "a subclass's %s is called as often as over InMemoryCache",
    async (method) => {
      const countCalls = async (Base) => {
        let calls = 0;
        class Counting extends Base {
          [method](...args) {
            calls++;
            return super[method](...args);
          }
        }
        const { cache, client, edit, workOf } = countingClient(version, Counting);
        client.writeQuery({ query: LIST, data: { rows: makeRows(3) } });
        client.watchQuery({ query: LIST }).subscribe(() => {});
        await workOf(() => cache.batch({ optimistic: "layer", update: () => edit(0, "a") }));
        await workOf(() => cache.removeOptimistic("layer"));
        await workOf(() =>
          cache.modify({ id: cache.identify(makeRows(1)[0]), fields: { title: () => "b" } }),
        );
        await workOf(() => cache.evict({ id: "Row:2" }));
        client.readQuery({ query: LIST });
        return calls;
      };
      const expected = await countCalls(InMemoryCache);
      expect(expected).toBeGreaterThan(0);
      expect(await countCalls(withSkipMask(InMemoryCache))).toBe(expected);
    },
  );

  test("apollo3-cache-persist stores each skipped edit, and restores it", async () => {
    const stored = new Map();
    const storage = {
      getItem: (key) => stored.get(key),
      setItem: (key, text) => void stored.set(key, text),
      removeItem() {},
    };
    const { cache, client, edit, workOf } = countingClient(version, withSkipMask(InMemoryCache));
    const persistor = new CachePersistor({ cache, storage, debounce: 0 });
    client.writeQuery({ query: LIST, data: { rows: makeRows(3) } });
    client.watchQuery({ query: LIST }).subscribe(() => {});
    for (const title of ["first", "second"]) {
      expect((await workOf(() => edit(1, title))).skipped).toBe(1);
      await expect.poll(() => [...stored.values()].join()).toContain(title);
    }
    persistor.remove();
    const restored = new (withSkipMask(InMemoryCache))();
    await new CachePersistor({ cache: restored, storage, trigger: false }).restore();
    expect(restored.readQuery({ query: LIST }).rows[1].title).toBe("second");
  });

  test("`resultCaching: false` is left alone, without a warning", async () => {
    const warn = vi.spyOn(console, "warn");
    expect(await secondEdit(version, withSkipMask(InMemoryCache), { resultCaching: false })).toBe("full");
    expect(warn.mock.calls.filter(([text]) => /gql-aot/.test(text))).toEqual([]);
  });

  describe("when Apollo's private members are not as expected", () => {
    class Renamed extends InMemoryCache {
      constructor(config) {
        super(config);
        const { maybeBroadcastWatch } = this;
        this.maybeBroadcastWatch = Object.assign((...args) => maybeBroadcastWatch(...args), {
          forget: maybeBroadcastWatch.forget,
        });
      }
    }

    /** A fresh copy of the module, which has not warned yet. */
    async function load() {
      vi.resetModules();
      const warn = vi.spyOn(console, "warn").mockImplementation(() => {});
      const { withSkipMask: wrap } = await import("../../entries/skip-mask-cache.js");
      return {
        wrap,
        warnings: () => warn.mock.calls.filter(([text]) => /^gql-aot: /.test(text)),
      };
    }

    test("the cache acts as InMemoryCache, and warns once", async () => {
      const { wrap, warnings } = await load();
      expect(await secondEdit(version, wrap(Renamed))).toBe("full");
      expect(await secondEdit(version, wrap(Renamed))).toBe("full");
      expect(warnings()).toHaveLength(1);
    });

    test("it does not warn in production", async () => {
      const { wrap, warnings } = await load();
      class Production extends Renamed {
        constructor(config) {
          super(config);
          // A production build freezes nothing.
          this.data.getFieldValue = (from, name) =>
            from.__ref ? this.data.get(from.__ref, name) : from[name];
        }
      }
      expect(await secondEdit(version, wrap(Production))).toBe("full");
      expect(warnings()).toEqual([]);
    });

    test("a query takes Apollo's path", async () => {
      const { wrap, warnings } = await load();
      // Apollo needs the method itself, so it is hidden only while the watch is being added.
      class Hiding extends wrap(InMemoryCache) {
        watch(options) {
          const observable = options.watcher?.observableQuery ?? options.watcher ?? {};
          observable.scheduleNotify = undefined;
          const stop = super.watch(options);
          delete observable.scheduleNotify;
          return stop;
        }
      }
      expect(await secondEdit(version, Hiding)).toBe("full");
      expect(warnings()).toHaveLength(1);
    });
  });
});
