import gql from "graphql-tag";
import { afterEach, describe, expect, test } from "vitest";
import { accelerationOf } from "../../cache/acceleration.js";
import { accelerated } from "./classes.js";
import { limitMemos, versions } from "./apollo.js";
import { collectGarbage } from "./garbage.js";
import { countingClient, LIST, makeRows, readsPerUpdate, ROW, settle } from "./list.js";

describe.each(versions)("$name", (version) => {
  const Cache = accelerated(version.core.InMemoryCache);

  afterEach(() => limitMemos(version));

  async function mount({ client, edit }, count: number, title: string) {
    const observables = [
      client.watchQuery({ query: LIST }),
      ...makeRows(count).map((from) => client.watchFragment({ fragment: ROW, from })),
    ];
    const subscriptions = observables.map((observable) => observable.subscribe(() => {}));
    await settle();
    edit(0, title);
    edit(1, title);
    return {
      list: new WeakRef(observables[0]),
      unmount: () => subscriptions.forEach((each) => each.unsubscribe()),
    };
  }

  test("a list far beyond the memo limits has no cliff, as it has in InMemoryCache", async () => {
    limitMemos(version, 20);
    const rowReads = async (Class) => {
      const app = countingClient(version, Class);
      app.client.writeQuery({ query: LIST, data: { rows: makeRows(100) } });
      await mount(app, 100, "first");
      return (await app.workOf(() => app.edit(50, "new"))).rows;
    };
    // And once for its own fragment.
    expect(await rowReads(Cache)).toBe(readsPerUpdate(version) + 1);
    expect(await rowReads(version.core.InMemoryCache)).toBeGreaterThan(100);
  });

  test("results that nothing watches are still evicted", async () => {
    limitMemos(version, 20);
    const { cache, workOf } = countingClient(version, Cache);
    const query = gql`query ($page: Int) { rows(page: $page) { id title } }`;
    const read = (page: number) => cache.readQuery({ query, variables: { page } });
    for (let page = 0; page < 30; page++) {
      cache.writeQuery({ query, variables: { page }, data: { rows: makeRows(3, page * 3) } });
      read(page);
    }
    expect((await workOf(() => read(29))).rows).toBe(0);
    expect((await workOf(() => read(0))).rows).toBe(3);
  });

  test("a list that is replaced again and again leaves nothing of the earlier ones", async () => {
    const { cache } = countingClient(version, Cache);
    const query = gql`query { rows { meta { note } tags } }`;
    const results: WeakRef<object>[] = [];
    cache.watch({
      query,
      optimistic: true,
      callback: ({ result }) => results.push(new WeakRef(result.rows[0].meta)),
    });
    for (let round = 0; round < 20; round++) {
      const row = { __typename: "Row", meta: { __typename: "Meta", note: round }, tags: [round] };
      cache.writeQuery({ query, data: { rows: [row] } });
    }
    await settle();
    collectGarbage();
    expect(results).toHaveLength(20);
    expect(results.filter((result) => result.deref()).length).toBeLessThanOrEqual(2);
  });

  test("mutations leave no memos behind", async () => {
    const { cache, client } = countingClient(version, Cache);
    const mutation = gql`mutation ($row: RowInput) { save(row: $row) { id title } }`;
    for (const row of makeRows(20)) await client.mutate({ mutation, variables: { row }, update() {} });
    const { reading } = (accelerationOf(cache) as any).installed;
    // Each mutation leaves the result of its row, in case a list comes to show it.
    expect([cache.data, cache.optimisticData].map((store) => reading.tableOf(store).size)).toEqual([20, 0]);
  });

  test("evicting an entity frees its result", async () => {
    const { cache } = countingClient(version, Cache);
    cache.writeFragment({ fragment: ROW, data: makeRows(1)[0] });
    const result = new WeakRef(cache.readFragment({ fragment: ROW, id: "Row:0" }));
    cache.evict({ id: "Row:0" });
    await settle();
    collectGarbage();
    expect(result.deref()).toBeUndefined();
  });

  test("mounting and unmounting a list 100 times leaves the heap flat", async () => {
    const app = countingClient(version, Cache);
    app.client.writeQuery({ query: LIST, data: { rows: makeRows(200) } });
    const lists: WeakRef<object>[] = [];
    const heapAfter = async (cycles: number) => {
      for (let cycle = 0; cycle < cycles; cycle++) {
        const { list, unmount } = await mount(app, 10, `${cycle}`);
        lists.push(list);
        unmount();
      }
      await settle();
      collectGarbage();
      return process.memoryUsage().heapUsed;
    };
    const before = await heapAfter(20);
    // The guards of one mount take about 200 KB.
    expect((await heapAfter(100)) - before).toBeLessThan(2_000_000);
    expect(lists.filter((list) => list.deref()).length).toBeLessThanOrEqual(1);
  });
});
