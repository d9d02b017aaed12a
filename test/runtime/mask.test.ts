import { DocumentTransform } from "@apollo/client";
import { equalByQuery } from "@apollo/client/utilities/internal";
import fc from "fast-check";
import { parse, visit } from "graphql";
import { describe, expect, test } from "vitest";
import { compiled, equalByMask, maskOf } from "../../runtime/index.js";
import { compiledMask, definitionMask } from "../../runtime/mask.js";
import { fuzzSettings } from "../support/fuzz.js";
import { compiledGql } from "../support/compile.js";

describe.for([
  ["compiled", (text: string) => compiledGql(text)],
  ["uncompiled", (text: string) => parse(text)],
] as const)("equalByMask, %s", ([, load]) => {
  const isSkipped = (text: string, variables?: Record<string, unknown>) =>
    equalByMask(load(text), { t: { id: 1, a: 1 } }, { t: { id: 1, a: 2 } }, variables);

  test.for<[string, boolean]>([
    ["{ t { id a } }", false],
    ["{ t { id a @nonreactive } }", true],
    ["{ t @nonreactive { a } }", true],
    ["{ t { id ... @nonreactive { a } } }", true],
    ["{ t { id ...F @nonreactive } } fragment F on T { a }", true],
    ["{ t { id ...F } } fragment F on T @nonreactive { a }", true],
    ["{ t { id ...F } } fragment F on T { ...G } fragment G on T { a @nonreactive }", true],
    ["{ t { a: other @nonreactive } }", true],
    ["{ t { a: other id: a @nonreactive } }", false],
    ["{ t { a @nonreactive a } }", false],
    ["{ t @nonreactive { a } t { a } }", false],
    ["{ t { ...F @nonreactive ...G } } fragment F on T { a } fragment G on T { a }", false],
    ["{ t { ...F @nonreactive ...F } } fragment F on T { a }", false],
    ["{ t { a @nonreactive ... on Other { a } } }", false],
    ["{ t { a @nonreactive a @skip(if: true) } }", true],
    ["{ t { a @nonreactive ...Unknown } }", false],
    ["{ t { id ...Unknown @nonreactive } }", true],
    ["{ t { ...F } } fragment F on T { id ...G } fragment G on T { ...F a @nonreactive }", true],
    ["fragment F on Q @nonreactive { t { a } }", false],
    ["fragment F on Q { t { ...G } } fragment G on T @nonreactive { a }", true],
  ])("%s skips a: %s", ([text, expected]) => {
    expect(isSkipped(text)).toBe(expected);
  });

  test("variables and their defaults decide which selections apply", () => {
    const text =
      "query ($on: Boolean = false, $off: Boolean) { t { a @nonreactive a @include(if: $on) @skip(if: $off) } }";
    expect(isSkipped(text)).toBe(true);
    expect(isSkipped(text, { on: true })).toBe(false);
    expect(isSkipped(text, { on: true, off: true })).toBe(true);
    expect(isSkipped(text, { on: true, off: false })).toBe(false);
  });

  test("it sees what Apollo's equalByQuery misses", () => {
    const document = load("{ t { id a @nonreactive } u { ... @nonreactive { a } } }");
    for (const [a, b] of [
      [{ t: [[{ id: 1 }]] }, { t: [[{ id: 2 }]] }],
      [{ u: null }, { u: { a: 1 } }],
    ]) {
      expect(equalByQuery(document, { data: a }, { data: b })).toBe(true);
      expect([equalByMask(document, a, b), equalByMask(document, b, a)]).toEqual([false, false]);
    }
    expect(equalByMask(document, { t: [[{ id: 1, a: 1 }]] }, { t: [[{ id: 1, a: 2 }]] })).toBe(true);
  });

  test("keys named like Object's members are ordinary", () => {
    const document = load("{ __proto__ { constructor toString @nonreactive } }");
    const data = (constructor: number, toString: number) =>
      JSON.parse(`{ "__proto__": ${JSON.stringify({ constructor, toString })} }`);
    expect(equalByMask(document, data(1, 1), data(1, 2))).toBe(true);
    expect(equalByMask(document, data(1, 1), data(2, 1))).toBe(false);
  });
});

function cyclic(value: number) {
  const object: any = { value };
  return (object.self = object);
}

test.for<[string, () => unknown, unknown]>([
  ["objects", () => ({ list: [1, { b: null }] }), { list: [1, { b: 0 }] }],
  ["keys", () => ({ a: 1 }), { a: 1, b: 1 }],
  ["lists", () => [1], [1, undefined]],
  ["a list and an object", () => [], {}],
  ["dates", () => new Date(1), new Date(2)],
  ["maps", () => new Map([[1, { a: 1 }]]), new Map([[1, { a: 2 }]])],
  ["sets", () => new Set([1]), new Set([2])],
  ["NaN", () => NaN, 0],
  ["cycles", () => cyclic(1), cyclic(2)],
])("scalars are compared by value: %s", ([, make, other]) => {
  const document = parse("{ json }");
  expect(equalByMask(document, { json: make() }, { json: make() })).toBe(true);
  expect(equalByMask(document, { json: make() }, { json: other })).toBe(false);
});

test("it agrees with equalByQuery wherever that is sound", () => {
  const directives = fc.constantFrom(
    "",
    "",
    "",
    "@nonreactive",
    "@skip(if: $x)",
    "@include(if: $x)",
    "@skip(if: false)",
  );
  const selections = (depth: number, spreads: string[]): fc.Arbitrary<string> => {
    const heads = [
      fc.constantFrom(["a", ""], ["b", ""], ["b: a", ""], ...spreads.map((name) => [`...${name}`, ""])),
    ];
    const nested = depth
      ? [fc.tuple(fc.constantFrom("one", "list", "...", "... on T"), selections(depth - 1, spreads))]
      : [];
    const selection = fc
      .tuple(fc.oneof(...heads, ...nested), directives)
      .map(([[head, body], on]) => `${head} ${on} ${body}`);
    return fc.array(selection, { minLength: 1, maxLength: 3 }).map((all) => `{ ${all.join(" ")} }`);
  };
  const texts = fc
    .tuple(
      selections(2, ["F", "G"]),
      selections(1, ["G"]),
      fc.constantFrom("", "@nonreactive"),
      selections(1, []),
    )
    .map(
      ([query, f, on, g]) => `query ($x: Boolean!) ${query} fragment F on T ${f} fragment G on T ${on} ${g}`,
    );

  /** A full tree, in which the leaf at the end of `path` differs. */
  const data = (depth: number, path: string[]): object => ({
    a: Number(path[0] === "a"),
    b: Number(path[0] === "b"),
    ...(depth && {
      one: data(depth - 1, path[0] === "one" ? path.slice(1) : []),
      list: [data(depth - 1, path[0] === "list" ? path.slice(1) : [])],
    }),
  });
  const paths = fc.tuple(
    fc.array(fc.constantFrom("one", "list"), { maxLength: 2 }),
    fc.constantFrom("a", "b"),
  );

  const seen = new Set<boolean>();
  fc.assert(
    fc.property(texts, paths, fc.boolean(), (text, [branches, leaf], x) => {
      const [before, after] = [data(4, []), data(4, [...branches, leaf])];
      const expected = equalByQuery(parse(text), { data: before }, { data: after }, { x });
      seen.add(expected);
      expect(equalByMask(compiledGql(text), before, after, { x })).toBe(expected);
      expect(maskOf(compiledGql(text))).toEqual(maskOf(parse(text)));
      for (const node of compiledGql(text).definitions as any[]) {
        expect(compiledMask(node)).toEqual(definitionMask(node));
        expect(compiledMask({ ...node })).toBeUndefined();
      }
    }),
    fuzzSettings(500),
  );
  expect(seen.size).toBe(2);
});

test("a compiled document uses the mask that was emitted", () => {
  // The emitted mask, ["b"], is on purpose not the one that the selections would give.
  expect(maskOf(compiled(1, '[[0,0,["a"],0,0,["b"]]]')).root).toEqual(["b"]);
});

test("masks compose through interpolated documents", () => {
  const row = compiledGql`fragment Row on T { id title @nonreactive }`;
  const { root, fragments } = maskOf(compiledGql`{ rows { ...Row } } ${row}`);
  expect(root).toEqual([["rows", [[0, "Row"]]]]);
  expect(fragments.get("Row")).toEqual(["id"]);
});

test("a transformed document never meets the mask of its original", () => {
  const original = compiledGql`{ id title @nonreactive }`;
  const [a, b] = [{ title: "a" }, { title: "b" }];
  expect(equalByMask(original, a, b)).toBe(true);
  const transform = new DocumentTransform((document) => visit(document, { Directive: () => null }));
  expect(equalByMask(transform.transformDocument(original), a, b)).toBe(false);
});

test("a document with nothing to compare is an error", () => {
  expect(() => maskOf(parse("scalar Date"))).toThrow("needs a document with an operation or a fragment");
});
