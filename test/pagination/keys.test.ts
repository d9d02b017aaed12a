import { gql } from "graphql-tag";
import { describe, expect, test } from "vitest";
import { nonKeyArgs } from "../../pagination/index.js";
import { setups } from "./setup.js";

describe.each(setups)("$name", ({ Cache }) => {
  const create = (names = ["offset", "limit", "page.at"]) =>
    new Cache({ typePolicies: { Query: { fields: { feed: { keyArgs: nonKeyArgs(names) } } } } });
  const write = (cache, field, feed, variables) =>
    cache.writeQuery({ query: gql(`{ ${field} }`), data: { feed }, variables });
  const read = (cache, field, variables) => cache.readQuery({ query: gql(`{ ${field} }`), variables })?.feed;

  function shares(a, b, variables) {
    const cache = create();
    write(cache, a, "list", variables);
    return read(cache, b, variables) === "list";
  }

  test.each([
    ["feed(offset: 0, limit: 1)", "feed(offset: 5)"],
    ["feed", "feed(limit: 1)"],
    ["feed", "feed(topic: $absent)"],
    ["feed(a: 1, b: 2)", "feed(b: 2, a: 1)"],
    ["feed(where: { a: 1, or: [{ x: 1, y: 2 }] })", "feed(where: { or: [{ y: 2, x: 1 }], a: 1 })"],
    ["feed(where: { b: 2, a: 1 })", "feed(where: $where)"],
    ["feed(page: { at: 1, sort: NEW })", "feed(page: { sort: NEW, at: 2 })"],
    ["feed(page: { at: 1 })", "feed"],
    ['feed(offset: 1) @connection(key: "home")', "feed @connection(key: $key)"],
  ])("%s is the list of %s", (a, b) => {
    expect(shares(a, b, { where: { a: 1, b: 2, c: undefined }, key: "home" })).toBe(true);
  });

  test.each([
    ["feed", "feed(topic: null)"],
    ["feed(where: {})", "feed(where: { a: null })"],
    ["feed(id: 1)", 'feed(id: "1")'],
    ["feed(ids: [1, 2])", "feed(ids: [2, 1])"],
    ["feed(where: { offset: 1 })", "feed(where: { offset: 2 })"],
    ["feed(page: { at: 1, sort: NEW })", "feed(page: { at: 1, sort: OLD })"],
    ["feed(constructor: 1)", "feed(constructor: 2)"],
    ["feed(where: $proto1)", "feed(where: $proto2)"],
    ["feed(since: $date1)", "feed(since: $date2)"],
    ["feed", 'feed @connection(key: "home")'],
    ['feed @connection(key: "home")', 'feed @connection(key: "away")'],
    [
      'feed(a: 1) @connection(key: "home", filter: ["b"])',
      'feed(a: 2) @connection(key: "home", filter: ["b"])',
    ],
  ])("%s is not the list of %s", (a, b) => {
    const [proto1, proto2] = [1, 2].map((n) => JSON.parse(`{ "__proto__": { "n": ${n} } }`));
    expect(shares(a, b, { proto1, proto2, date1: new Date(1), date2: new Date(2) })).toBe(false);
  });

  const lists = ["feed(limit: 1)", 'feed(topic: "a")', 'feed @connection(key: "home")'];
  function filled() {
    const cache = create();
    for (const field of lists) write(cache, field, 1);
    return { cache, all: () => lists.map((field) => read(cache, field)) };
  }

  test("evict by name removes every list", () => {
    const { cache, all } = filled();
    cache.evict({ fieldName: "feed" });
    expect(all()).toEqual([undefined, undefined, undefined]);
  });

  test("evict with args removes that list alone", () => {
    const { cache, all } = filled();
    cache.evict({ fieldName: "feed", args: { offset: 9 } });
    expect(all()).toEqual([undefined, 1, 1]);
    cache.evict({ fieldName: "feed", args: { topic: "a" } });
    expect(all()).toEqual([undefined, undefined, 1]);
  });

  test("modify reaches every list", () => {
    const { cache, all } = filled();
    cache.modify({ fields: { feed: (value) => value + 1 } });
    expect(all()).toEqual([2, 2, 2]);
  });
});

test("anything but an array of names is refused", () => {
  for (const names of ["offset", undefined, [["page", "at"]]]) {
    expect(() => nonKeyArgs(names)).toThrow(/takes an array of argument names/);
  }
});
