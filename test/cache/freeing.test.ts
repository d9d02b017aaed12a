// What the app has let go of is freed, wherever InMemoryCache frees it.
import gql from "graphql-tag";
import { parse } from "graphql";
import { describe, expect, test } from "vitest";
import { versions } from "./apollo.js";
import { accelerated } from "./classes.js";
import { collectGarbage } from "./garbage.js";
import { countingClient, LIST, makeRows, ROW, settle } from "./list.js";

const COUNT = 12;
const SAVE = gql`mutation ($row: RowInput, $file: Upload) { save(row: $row, file: $file) { id title } }`;
const FILTERED = gql`query ($filter: Filter) { rows(filter: $filter) { id title @nonreactive } }`;

/** Each uses an object once and gives it back. `title` has a `read` function. */
const uses: Record<string, (app: any, index: number) => Promise<object> | object> = {
  async "the variables of a mutation"({ client }, index) {
    const file = new Blob(["bytes"]);
    await client.mutate({ mutation: SAVE, variables: { row: makeRows(1, index)[0], file }, update() {} });
    return file;
  },
  async "the variables of a query that has ended"({ client }, index) {
    const variables = { filter: { index } };
    client.writeQuery({ query: FILTERED, variables, data: { rows: makeRows(2) } });
    const subscription = client.watchQuery({ query: FILTERED, variables }).subscribe(() => {});
    await settle();
    subscription.unsubscribe();
    return variables.filter;
  },
  async "a query that has skipped an update and ended"({ client, edit }, index) {
    const query = client.watchQuery({ query: LIST });
    const subscription = query.subscribe(() => {});
    await settle();
    edit(0, `${index}`);
    await settle();
    subscription.unsubscribe();
    return query;
  },
  "the callback of a watch that has ended"({ cache }) {
    const watch = { query: LIST, variables: {}, optimistic: true, immediate: true, callback() {} };
    cache.watch(watch)();
    return watch.callback;
  },
  "a result that has been replaced"({ cache, edit }, index) {
    edit(0, `${index}`);
    return cache.readQuery({ query: LIST }).rows[0];
  },
  "a result from before a reset"({ cache }) {
    const result = cache.readQuery({ query: LIST });
    cache.restore(cache.extract());
    return result;
  },
  "a document, after a collection"({ cache }, index) {
    const query = parse(`query Once${index} { rows { __typename id title } }`);
    cache.readQuery({ query });
    cache.gc({ resetResultCache: true });
    return query;
  },
  "an optimistic update that was rolled back"({ cache }, index) {
    const update = () => void cache.writeFragment({ fragment: ROW, data: makeRows(1, 100 + index)[0] });
    cache.batch({ optimistic: "layer", update });
    cache.readFragment({ fragment: ROW, id: `Row:${100 + index}` }, true);
    const layer = cache.optimisticData;
    cache.removeOptimistic("layer");
    return layer;
  },
};

describe.each(versions)("$name", (version) => {
  const { InMemoryCache } = version.core;

  async function keptOf(Cache, use) {
    const app = countingClient(version, Cache, { devtools: { enabled: false } });
    app.client.writeQuery({ query: LIST, data: { rows: makeRows(3) } });
    app.client.watchQuery({ query: LIST }).subscribe(() => {});
    const objects: WeakRef<object>[] = [];
    for (let index = 0; index < COUNT; index++) objects.push(new WeakRef(await use(app, index)));
    await settle();
    collectGarbage();
    return { app, kept: objects.filter((object) => object.deref()).length };
  }

  test.each(Object.entries(uses))("%s", async (_, use) => {
    const { kept } = await keptOf(accelerated(InMemoryCache), use);
    expect(kept).toBeLessThanOrEqual(Math.min(COUNT / 2, (await keptOf(InMemoryCache, use)).kept));
  });

  test("the ids of evicted entities", () => {
    // Apollo itself keeps the id of each entity for which it has run a `read` function.
    const typePolicies = { Row: { fields: { title: { keyArgs: false }, absent: { keyArgs: false } } } };
    const { cache } = countingClient(version, accelerated(InMemoryCache), {}, { typePolicies });
    const query = gql`query { rows { id title absent } }`;
    const heapAfter = (rounds: number) => {
      for (let round = 0; round < rounds; round++) {
        const rows = makeRows(50).map((row) => ({ ...row, id: crypto.randomUUID().repeat(30) }));
        cache.writeQuery({ query: LIST, data: { rows } });
        cache.readQuery({ query });
        cache.evict({ fieldName: "rows" });
        cache.gc({ resetResultCache: true });
      }
      collectGarbage();
      return process.memoryUsage().heapUsed;
    };
    const before = heapAfter(5);
    // The ids of 40 rounds take 2 MB.
    expect(heapAfter(40) - before).toBeLessThan(1_000_000);
  });
});
