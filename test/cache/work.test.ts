// Exactness is the model's job. These check that the short path is really taken, by counting reads.
import gql from "graphql-tag";
import { describe, expect, test, vi } from "vitest";
import { withSkipMask } from "../../runtime/apollo/cache/index.js";
import { compiledGql } from "../support/compile.js";
import { versions } from "./apollo.js";
import { countingClient, LIST, makeRows, ROW, settle } from "./list.js";

const rows = makeRows(50);
const ONE_ROW = { lists: 0, rows: 1 };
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
  { name: "dataMasking", query: PLAIN, options: { dataMasking: true } },
  {
    name: "a masked spread that holds the list",
    query: gql`query { ...Whole } fragment Whole on Query { rows { id ...ListRow } } ${ROW}`,
    options: { dataMasking: true },
  },
];

describe.each(versions)("$name", (version) => {
  const { InMemoryCache } = version.core;
  const Cache = withSkipMask(InMemoryCache);

  /** A list that has had its first edit, at which the split is made. */
  async function mount({ query = LIST, data = { rows }, options, config, watch, Class = Cache }: any = {}) {
    const app = countingClient(version, Class, options, config);
    app.client.writeQuery({ query, data });
    const observable = app.client.watchQuery({ query, ...watch });
    const next = vi.fn();
    observable.subscribe(next);
    await settle();
    app.edit(0, "first");
    await settle();
    return { ...app, observable, next };
  }

  test.each(shapes)("an edit reads one row under $name", async (shape) => {
    const { edit, readsOf, next } = await mount(shape);
    expect(await readsOf(() => edit(30, "new"))).toEqual(ONE_ROW);
    expect(next).toHaveBeenCalledTimes(1);
  });

  test.each([
    { name: "InMemoryCache", Class: InMemoryCache },
    {
      name: "`dataMasking: false`",
      query: PLAIN,
      options: { dataMasking: true },
      config: { dataMasking: false },
    },
    { name: "a list selected twice", query: gql`query { rows { id } rows @nonreactive { id title } }` },
    { name: "a nextFetchPolicy function", watch: { nextFetchPolicy: (policy) => policy } },
  ])("an edit reads the list under $name", async (shape) => {
    const { edit, readsOf } = await mount(shape);
    expect((await readsOf(() => edit(30, "new"))).lists).toBeGreaterThan(0);
  });

  test("splits that absorb nothing put the next one off, but not for long", async () => {
    const { cache, edit, readsOf } = await mount({ data: { rows: rows.slice(0, 3) } });
    // The splits come at the first, third, sixth and tenth round, and the next at the fifth edit after that.
    for (let count = 0; count < 11; count++) {
      await readsOf(() => cache.modify({ fields: { rows: (refs) => refs.toReversed() } }));
      edit(1, `between ${count}`);
    }
    let longEdits = 0;
    while (longEdits < 30 && (await readsOf(() => edit(1, `${longEdits}`))).lists > 0) longEdits++;
    expect(longEdits).toBe(4);
  });

  test.each([
    { name: "gc", clear: (cache) => cache.gc({ resetResultCache: true }) },
    { name: "restore", clear: (cache) => cache.restore(cache.extract()) },
    { name: "reset", clear: (cache) => (cache.reset(), cache.writeQuery({ query: LIST, data: { rows } })) },
  ])("edits are short again soon after $name", async ({ clear }) => {
    const { cache, edit, readsOf } = await mount();
    await readsOf(() => clear(cache));
    for (const title of ["a", "b", "c"]) await readsOf(() => edit(1, title));
    expect(await readsOf(() => edit(30, "new"))).toEqual(ONE_ROW);
  });

  test("a cyclic scalar in a row does no harm", async () => {
    const tree: any = { __typename: "Tree" };
    tree.parent = tree;
    const { edit, readsOf, observable, next } = await mount({
      query: gql`query { rows { id tree title @nonreactive } }`,
      data: { rows: rows.slice(0, 2).map((row) => ({ ...row, tree })) },
    });
    await readsOf(() => edit(1, "new"));
    expect(observable.getCurrentResult().data.rows.map(({ title }) => title)).toEqual(["first", "new"]);
    expect(next).toHaveBeenCalledTimes(1);
  });

  test("`dataMasking: true` on the cache alone hides no change", async () => {
    const { edit, readsOf, next } = await mount({ query: PLAIN, config: { dataMasking: true } });
    await readsOf(() => edit(30, "new"));
    expect(next.mock.lastCall![0].data.rows[30].title).toBe("new");
  });

  test("a mutation with an optimistic response never reads the list", async () => {
    const { client, readsOf, observable } = await mount();
    const mutation = gql`mutation ($row: RowInput) { save(row: $row) { id title } }`;
    const row = { ...rows[7], title: "saved" };
    const optimisticResponse = { save: { ...row, title: "saving" } };
    const reads = await readsOf(() => client.mutate({ mutation, variables: { row }, optimisticResponse }));
    expect(reads.lists).toBe(0);
    expect(observable.getCurrentResult().data.rows[7].title).toBe("saved");
  });

  test("edits stay short after getCurrentResult() has caught up", async () => {
    const { edit, readsOf, observable } = await mount();
    edit(1, "seen");
    await settle();
    expect(observable.getCurrentResult().data.rows[1].title).toBe("seen");
    await readsOf(() => edit(2, "next"));
    expect(await readsOf(() => edit(3, "new"))).toEqual(ONE_ROW);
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
