// Exactness is the model's job. These check that the short path is really taken, by counting.
import gql from "graphql-tag";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { Memo } from "../../cache/reading/memo.js";
import { accelerated } from "./classes.js";
import { compiledGql } from "../support/compile.js";
import { versions } from "./apollo.js";
import { countingClient, LIST, makeRows, readsPerUpdate, ROW, settle } from "./list.js";

const rows = makeRows(50);
const edges = rows.map((node) => ({ __typename: "Edge", node }));
const columns = [rows.slice(0, 25), rows.slice(25)].map((cards) => ({ __typename: "Column", cards }));
const PLAIN = gql`query { rows { id ...ListRow } } ${ROW}`;

const shapes = [
  { name: "a spread", query: LIST },
  {
    name: "a compiled spread",
    query: compiledGql`query { rows { id ...Part @nonreactive } } fragment Part on Row { title }`,
  },
  { name: "a field", query: gql`query { rows { id title @nonreactive } }` },
  { name: "a whole list", query: gql`query { rows @nonreactive { id title } }` },
  { name: "an inline fragment", query: gql`query { rows { id ... @nonreactive { title } } }` },
  {
    name: "a fragment definition",
    query: gql`query { rows { id ...Quiet } } fragment Quiet on Row @nonreactive { title }`,
  },
  { name: "a list of lists", query: LIST, data: { rows: [rows.slice(0, 25), rows.slice(25)] } },
  {
    name: "edges without ids",
    query: gql`query { page { edges { node { id title @nonreactive } } } }`,
    data: { page: { __typename: "Page", edges } },
  },
  {
    name: "lists in a list",
    query: gql`query { board { cards { id title @nonreactive } } }`,
    data: { board: columns },
  },
  { name: "a list selected twice", query: gql`query { rows { id } rows @nonreactive { id title } }` },
  {
    name: "a key whose reactive selection is ruled out",
    query: gql`query ($off: Boolean = false) { rows { id title @include(if: $off) ...ListRow @nonreactive } } ${ROW}`,
    watch: { variables: { off: false } },
  },
  ...[
    ["cache-and-network", "cache-first"],
    ["network-only", "cache-first"],
    ["cache-first", "cache-only"],
    ["cache-and-network", undefined],
    ["network-only", (policy) => policy],
  ].map(([fetchPolicy, nextFetchPolicy]) => ({
    name: `${fetchPolicy}, then ${nextFetchPolicy}`,
    // As after a component has rendered again with other options.
    laterOptions: { fetchPolicy, nextFetchPolicy },
  })),
  { name: "dataMasking", query: PLAIN, options: { dataMasking: true } },
  {
    name: "a masked spread that holds the list",
    query: gql`query { ...Whole } fragment Whole on Query { rows { id ...ListRow } } ${ROW}`,
    options: { dataMasking: true },
  },
];

describe.each(versions)("$name", (version) => {
  const { InMemoryCache } = version.core;
  const Cache = accelerated(InMemoryCache);
  const reads = readsPerUpdate(version);
  const ONE_ROW = { rows: reads, skipped: 1 };

  /** A list that has had its first edit. */
  async function mount({
    query = LIST,
    data = { rows },
    options,
    config,
    watch,
    laterOptions,
    Class = Cache,
  }: any = {}) {
    const app = countingClient(version, Class, options, config);
    app.client.writeQuery({ query, data });
    const observable = app.client.watchQuery({ query, ...watch });
    const next = vi.fn();
    observable.subscribe(next);
    await settle();
    Object.assign(observable.options, laterOptions);
    app.edit(0, "first");
    await settle();
    return { ...app, observable, next };
  }

  test.each(shapes)("an edit reads one row and is skipped under $name", async (shape) => {
    const { edit, workOf, next } = await mount(shape);
    expect(await workOf(() => edit(30, "new"))).toEqual(ONE_ROW);
    expect(next).toHaveBeenCalledTimes(1);
  });

  test.each([
    { name: "`layers.skipping: false`", config: { layers: { skipping: false } } },
    {
      name: "`dataMasking: false`",
      query: PLAIN,
      options: { dataMasking: true },
      config: { dataMasking: false },
    },
  ])("an edit is not skipped under $name", async (shape) => {
    const { edit, workOf } = await mount(shape);
    expect(await workOf(() => edit(30, "new"))).toEqual({ rows: reads, skipped: 0 });
  });

  test("a skipped field on the list's parent is skipped with the row's", async () => {
    const query = gql`query { board { id edits @nonreactive cards { id title @nonreactive } } }`;
    const data = { board: { __typename: "Board", id: 0, edits: 0, cards: rows } };
    const { cache, edit, workOf } = await mount({ query, data });
    const update = () => (edit(30, "new"), cache.modify({ id: "Board:0", fields: { edits: () => 1 } }));
    expect(await workOf(() => cache.batch({ update }))).toEqual(ONE_ROW);
  });

  test("without a directive, an edit or a removal keeps the other rows and reads none of them", async () => {
    const { cache, edit, workOf, next } = await mount({ query: PLAIN });
    const before = next.mock.lastCall![0].data.rows;
    expect(await workOf(() => edit(30, "new"))).toEqual({ rows: reads, skipped: 0 });
    expect((await workOf(() => cache.modify({ fields: { rows: (refs) => refs.slice(1) } }))).rows).toBe(0);
    const copied = next.mock.lastCall![0].data.rows.filter((row) => !before.includes(row));
    expect(copied).toEqual([{ ...rows[30], title: "new" }]);
  });

  test("an update compares only the row that changed with the store beneath optimistic updates", async () => {
    const compared = new Set<number>();
    const watchedValue = (id: number) => ({
      get text() {
        return (compared.add(id), "text");
      },
    });
    const details = (_, { readField }) =>
      Object.assign(Object.create(null), { value: watchedValue(readField("id")) });
    const { edit, workOf } = await mount({
      query: gql`query { rows { id details title } }`,
      data: { rows: rows.map((row) => ({ ...row, details: null })) },
      config: { typePolicies: { Row: { fields: { details } } } },
    });
    compared.clear();
    await workOf(() => edit(30, "new"));
    // Apollo also compares the result with the last one that it gave out, from before the first edit.
    expect([...compared].filter((id) => id !== 0)).toEqual([30]);
  });

  test("the rest of a result keeps its identity while one part is missing", async () => {
    const { cache } = countingClient(version, Cache);
    const query = gql`query { count rows { id title } }`;
    const read = () => cache.diff({ query, optimistic: true, returnPartialData: true }).result.rows;
    cache.writeQuery({ query, data: { count: 1, rows } });
    const whole = read();
    cache.evict({ fieldName: "count" });
    expect(read()).toBe(whole);
    cache.writeQuery({ query, data: { count: 2, rows } });
    expect(read()).toBe(whole);
  });

  test.each([
    { count: 200, layers: {}, runs: 0 },
    { count: 200, layers: { lists: false }, runs: 1 },
    { count: 5, layers: {}, runs: 1 },
  ])(
    "an edit runs a `read` that walks $count rows $runs times, given $layers",
    async ({ count, layers, runs }) => {
      const read = vi.fn((refs, { canRead }) => refs.filter(canRead));
      const config = { layers, typePolicies: { Query: { fields: { rows: { read } } } } };
      const { cache, edit, workOf, next } = await mount({
        query: PLAIN,
        data: { rows: makeRows(count) },
        config,
      });
      read.mockClear();
      await workOf(() => edit(3, "new"));
      expect(read).toHaveBeenCalledTimes(runs * reads);
      await workOf(() => cache.evict({ id: "Row:0" }));
      expect(next.mock.lastCall![0].data.rows).toHaveLength(count - 1);
    },
  );

  test.each([
    { name: "gc", clear: (cache) => cache.gc({ resetResultCache: true }) },
    { name: "restore", clear: (cache) => cache.restore(cache.extract()) },
    { name: "reset", clear: (cache) => (cache.reset(), cache.writeQuery({ query: LIST, data: { rows } })) },
  ])("edits are short again soon after $name", async ({ clear }) => {
    const { cache, edit, workOf } = await mount();
    await workOf(() => clear(cache));
    for (const title of ["a", "b", "c"]) await workOf(() => edit(1, title));
    expect(await workOf(() => edit(30, "new"))).toEqual(ONE_ROW);
  });

  test("a cyclic scalar in a row does no harm", async () => {
    const tree: any = { __typename: "Tree" };
    tree.parent = tree;
    const { edit, workOf, observable, next } = await mount({
      query: gql`query { rows { id tree title @nonreactive } }`,
      data: { rows: rows.slice(0, 2).map((row) => ({ ...row, tree })) },
    });
    await workOf(() => edit(1, "new"));
    expect(observable.getCurrentResult().data.rows.map(({ title }) => title)).toEqual(["first", "new"]);
    expect(next).toHaveBeenCalledTimes(1);
  });

  test("`dataMasking: true` on the cache alone hides no change", async () => {
    const { edit, workOf, next } = await mount({ query: PLAIN, config: { dataMasking: true } });
    await workOf(() => edit(30, "new"));
    expect(next.mock.lastCall![0].data.rows[30].title).toBe("new");
  });

  test("both halves of a mutation with an optimistic response are skipped", async () => {
    const { client, workOf, observable } = await mount();
    const mutation = gql`mutation ($row: RowInput) { save(row: $row) { id title } }`;
    const row = { ...rows[7], title: "saved" };
    const optimisticResponse = { save: { ...row, title: "saving" } };
    const work = await workOf(() => client.mutate({ mutation, variables: { row }, optimisticResponse }));
    expect(work.skipped).toBe(2);
    expect(observable.getCurrentResult().data.rows[7].title).toBe("saved");
  });

  test("edits stay short after getCurrentResult() has caught up", async () => {
    const { edit, workOf, observable } = await mount();
    edit(1, "seen");
    await settle();
    expect(observable.getCurrentResult().data.rows[1].title).toBe("seen");
    await workOf(() => edit(2, "next"));
    expect(await workOf(() => edit(3, "new"))).toEqual(ONE_ROW);
  });

  test("a diff keeps its moment through more edits than there are rows", async () => {
    const { client, edit } = await mount();
    const diffs: any[] = [];
    for (let count = 0; count < 120; count++) {
      await client.refetchQueries({
        updateCache: () => edit(count % 3, `${count}`),
        onQueryUpdated: (_, diff) => void diffs.push(diff),
      });
    }
    const titles = diffs.map((diff, count) => diff.result.rows[count % 3].title);
    expect(titles).toEqual(Array.from({ length: 120 }, (_, count) => `${count}`));
  });

  test("an update reads nothing a second time where no `read` function could tell", async () => {
    const { cache, edit, workOf } = await mount({ query: PLAIN, config: { typePolicies: { Row: {} } } });
    const diff = vi.spyOn(cache.storeReader, "diffQueryAgainstStore");
    await workOf(() => edit(30, "new"));
    expect(new Set(diff.mock.calls.map(([{ store }]: any) => store))).toEqual(
      new Set([cache.optimisticData]),
    );
  });

  test("an edit to a partial result reads one row", async () => {
    const { cache, edit, workOf } = countingClient(version, Cache);
    cache.writeQuery({ query: LIST, data: { rows } });
    const query = gql`query { rows { id title price } }`;
    const callback = vi.fn();
    cache.watch({ query, optimistic: true, returnPartialData: true, immediate: true, callback });
    expect((await workOf(() => edit(30, "new"))).rows).toBe(1);
    expect(callback.mock.lastCall![0]).toMatchObject({
      complete: false,
      result: { rows: { 30: { title: "new" } } },
    });
  });

  test("a `read` function that reads a fragment runs once, and again when that changes", async () => {
    const label = vi.fn((_, { cache }) => cache.readFragment({ fragment: ROW, id: "Row:1" }, true).title);
    const { cache, edit } = countingClient(
      version,
      Cache,
      {},
      { typePolicies: { Query: { fields: { label } } } },
    );
    cache.writeQuery({ query: LIST, data: { rows } });
    const labels: string[] = [];
    const callback = ({ result }) => labels.push(result.label);
    cache.watch({ query: gql`query { label }`, optimistic: true, immediate: true, callback });
    for (const id of [0, 1]) edit(id, "new");
    expect([labels, label.mock.calls.length]).toEqual([["old", "new"], 2]);
  });

  test("a response for a new id reads no query for another, which `onWatchUpdated` still hears of", () => {
    const { cache } = countingClient(version, Cache);
    const query = gql`query ($id: Int) { row(id: $id) { id title } }`;
    const write = (id: number) =>
      cache.writeQuery({ query, variables: { id }, data: { row: makeRows(1, id)[0] } });
    for (let id = 0; id < 20; id++)
      cache.watch({ query, variables: { id }, optimistic: true, callback() {} });
    for (let id = 0; id < 20; id++) write(id);
    const read = vi.spyOn(cache.storeReader, "diffQueryAgainstStore");
    const onWatchUpdated = vi.fn();
    write(20);
    cache.batch({ update: () => write(21), onWatchUpdated });
    expect([read.mock.calls.length, onWatchUpdated.mock.calls.length]).toEqual([0, 20]);
  });

  test("a write looks only once at the results that nothing watches", () => {
    const { cache, edit } = countingClient(version, Cache);
    cache.writeQuery({ query: LIST, data: { rows } });
    for (let page = 0; page < 100; page++)
      cache.readFragment({ fragment: ROW, id: "Row:0", variables: { page } });
    const invalidate = vi.spyOn(Memo.prototype, "invalidate");
    onTestFinished(() => invalidate.mockRestore());
    edit(0, "first");
    expect(invalidate).toHaveBeenCalledTimes(100);
    edit(0, "second");
    expect(invalidate.mock.calls.length).toBeLessThan(110);
  });

  test("a write visits only the watches that it touched", async () => {
    const { cache, edit } = countingClient(version, Cache);
    cache.writeQuery({ query: LIST, data: { rows } });
    const query = gql`query { title }`;
    const visited = new Set();
    for (const { id } of rows) {
      const watch = { id: `Row:${id}`, optimistic: true, callback() {} };
      cache.watch(
        Object.defineProperty(watch, "query", { enumerable: true, get: () => (visited.add(id), query) }),
      );
    }
    edit(0, "first");
    visited.clear();
    edit(30, "new");
    expect([...visited]).toEqual([30]);
  });
});
