import { ApolloClient as NextClient, InMemoryCache as NextCache } from "@apollo/client-integration-nextjs";
import { afterEach, describe, expect, test, vi } from "vitest";
import { SkipMaskCache, withSkipMask } from "../../runtime/apollo/cache/index.js";
import { v4, versions } from "./apollo.js";
import { countingClient, LIST, makeRows, ROW, settle } from "./list.js";

afterEach(() => vi.restoreAllMocks());

/** Mounts a list and a row, and reports on the second edit. */
async function secondEdit(version, Cache, config?: object) {
  const { client, edit, readsOf } = countingClient(version, Cache, {}, config);
  client.writeQuery({ query: LIST, data: { rows: makeRows(5) } });
  const list = client.watchQuery({ query: LIST });
  list.subscribe(() => {});
  const titles: string[] = [];
  client.watchFragment({ fragment: ROW, from: "Row:1" }).subscribe(({ data }) => titles.push(data.title));
  await settle();
  edit(0, "first");
  const reads = await readsOf(() => edit(1, "new"));
  expect(titles).toEqual(["old", "new"]);
  expect(list.getCurrentResult().data.rows[1].title).toBe("new");
  return reads.lists === 0 ? "short" : "full";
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

  test.each(["diff", "broadcastWatch"])("a subclass that overrides %s sees every read", async (method) => {
    class Custom extends withSkipMask(InMemoryCache) {
      [method](...args) {
        return super[method](...args);
      }
    }
    expect(await secondEdit(version, Custom)).toBe("full");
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
      const { withSkipMask: wrap } = await import("../../runtime/apollo/cache/index.js");
      return {
        wrap,
        warnings: () => warn.mock.calls.filter(([text]) => /gql-aot.*InMemoryCache/.test(text)),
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
        getMemoryInternals = undefined;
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
