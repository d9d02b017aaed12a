// An Apollo Client of the future, which keeps its private names and changes what they do.
import { ApolloClient, ApolloLink, InMemoryCache } from "@apollo/client/core/index.js";
import { afterEach, expect, onTestFinished, test, vi } from "vitest";
import { LIST, makeRows, ROW, settle } from "./list.js";

function pretendRelease(version: string) {
  vi.doMock("../../internals/release.js", async (original) => ({
    ...(await original()),
    versionOf: () => version,
  }));
}

afterEach(() => vi.restoreAllMocks());

function wrap(target: object, method: string, replacement) {
  const prototype = Object.getPrototypeOf(target);
  const original = prototype[method];
  prototype[method] = function (...args) {
    return replacement.call(this, original.apply(this, args), ...args);
  };
  onTestFinished(() => void (prototype[method] = original));
}

/** Runs a list on both caches, once `alter` has changed Apollo Client. */
async function runAltered(alter: (cache: any, observable: any) => void, version = "4.99.0") {
  pretendRelease(version);
  // A fresh copy of the cache has checked nothing yet.
  vi.resetModules();
  const { accelerate } = await import("../../cache/index.js");
  const { explain } = await import("../../cache/diagnostics/index.js");
  const warn = vi.spyOn(console, "warn").mockImplementation(() => {});
  const clientOf = (cache) => new ApolloClient({ cache, link: ApolloLink.empty() });
  const sample = new InMemoryCache();
  alter(sample, clientOf(sample).watchQuery({ query: LIST }));

  async function run(cache) {
    const client = clientOf(cache);
    const emissions: unknown[] = [];
    client.writeQuery({ query: LIST, data: { rows: makeRows(2) } });
    client.watchQuery({ query: LIST }).subscribe((result) => emissions.push(result));
    for (const title of ["a", "b", "c"]) {
      await settle();
      client.writeFragment({ fragment: ROW, data: { __typename: "Row", id: 0, title } });
    }
    return JSON.stringify([emissions, cache.extract()]);
  }

  const cache = accelerate(new InMemoryCache());
  expect(await run(cache)).toBe(await run(new InMemoryCache()));
  await run(accelerate(new InMemoryCache()));
  const [{ notServedBy, skippedUpdates }] = explain(cache);
  return { off: Object.keys(notServedBy), skippedUpdates, warnings: warn.mock.calls.map(([text]) => text) };
}

test("a release that the tests have seen pays for no check", async () => {
  const evict = vi.spyOn(InMemoryCache.prototype, "evict");
  expect(await runAltered(() => {}, "4.3.8")).toEqual({ off: [], skippedUpdates: 3, warnings: [] });
  expect(evict).not.toHaveBeenCalled();
});

test.each(["4.3.99", "4.3.8-rc.1", "3.14.2", "4.99.0"])("%s is checked", async (version) => {
  const evict = vi.spyOn(InMemoryCache.prototype, "evict");
  expect(await runAltered(() => {}, version)).toMatchObject({ skippedUpdates: 2 });
  expect(evict).toHaveBeenCalled();
});

test("a newer version that behaves as before gets every layer, after one notification on trial", async () => {
  expect(await runAltered(() => {})).toEqual({ off: [], skippedUpdates: 2, warnings: [] });
});

test.each([
  {
    name: "sorts the keys of results",
    off: ["reading", "lists"],
    alter: ({ storeReader }) =>
      wrap(storeReader, "execSelectionSetImpl", (read) => ({
        ...read,
        result: Object.fromEntries(Object.entries(read.result).toSorted(([a], [b]) => b.localeCompare(a))),
      })),
  },
  {
    name: "marks what it stores",
    off: ["writing"],
    alter: ({ storeWriter }) =>
      wrap(storeWriter, "processSelectionSet", (stored, { context }) => {
        const staged = context.incomingById.get(stored.__ref);
        if (staged) staged.storeObject = { ...staged.storeObject, __checked: true };
        return stored;
      }),
  },
  {
    name: "emits on each notification",
    off: ["skipping"],
    alter: (_, observable) =>
      wrap(observable, "reobserveCacheFirst", function (this: any) {
        this.subject.next({ ...this.subject.getValue(), meta: { shouldEmit: 1 } });
      }),
  },
])("one that $name keeps that, and warns once", async ({ alter, off }) => {
  expect(await runAltered(alter)).toMatchObject({
    off,
    warnings: [expect.stringContaining(`to it: ${off[0]}.`)],
  });
});
