import { type DocumentNode, parse, print, visit } from "graphql";
import gql from "graphql-tag";
import { afterEach, describe, expect, test, vi } from "vitest";
import { reactive, readonly } from "vue";
import { compiled } from "../../runtime/index.js";
import { compiledGql } from "../support/compile.js";

afterEach(() => void vi.restoreAllMocks());

let serial = 0;
/** A document that nothing has read yet, and what it should print as. */
function fresh(): [DocumentNode, string] {
  const text = `query Q${serial++} { pet { ...F } } `;
  const fragment = "fragment F on Pet { id }";
  return [compiledGql([text, ""], compiledGql(fragment)), print(parse(text + fragment))];
}

describe("a lazy document survives", () => {
  test.for<[string, (document: DocumentNode) => any]>([
    ["spreading", (document) => ({ ...document })],
    ["freezing", Object.freeze],
    ["JSON", (document) => JSON.parse(JSON.stringify(document))],
    ["structuredClone", (document) => structuredClone(document)],
    ["visit", (document) => visit(document, { Name: { leave: (node) => ({ ...node }) } })],
    [
      "copied descriptors",
      (document) => Object.defineProperties({}, Object.getOwnPropertyDescriptors(document)),
    ],
    ["Vue's reactive", reactive],
    ["Vue's readonly", readonly],
  ])("%s", ([, handle]) => {
    const [document, expected] = fresh();
    const handled = handle(document);
    expect(print(handled)).toBe(expected);
    expect(print(gql`${handled}`)).toBe(expected);
    expect(print(compiledGql`${handled}`)).toBe(expected);
  });
});

test("assigning definitions changes that object alone", () => {
  const [document, expected] = fresh();
  const copy: any = Object.defineProperties({}, Object.getOwnPropertyDescriptors(document));
  copy.definitions = [];
  expect(Object.getOwnPropertyDescriptor(copy, "definitions")).toEqual({
    value: [],
    writable: true,
    enumerable: true,
    configurable: true,
  });
  expect(print(document)).toBe(expected);

  const proxy: any = reactive(document);
  proxy.definitions = [];
  expect(document.definitions).toEqual([]);
});

test("nothing is decoded before the first read", () => {
  const document = compiled(1, "[[not JSON");
  expect(compiled(1, "[0]", [document]).kind).toBe("Document");
  expect(() => document.definitions).toThrow(SyntaxError);
});

test("loc spans the source text", () => {
  const { start, end, source } = fresh()[0].loc!;
  expect([start, end]).toEqual([0, source.body.length]);
});

test("documents share no nodes, since Apollo memoises by node", () => {
  const fragment = compiledGql`fragment Shared on T { ...Inner }`;
  const one = compiledGql`query One { ...Shared } ${fragment} fragment Inner on T { a }`;
  const two = compiledGql`query Two { ...Shared } ${fragment} fragment Inner on T { b }`;
  expect(one.definitions[1]).toEqual(two.definitions[1]);
  expect(one.definitions[1]).not.toBe(two.definitions[1]);
});

test("one name with two bodies is kept, and warned about once", () => {
  const warn = vi.spyOn(console, "warn").mockImplementation(() => {});
  const [a, b] = [compiledGql`fragment Twin on T { a }`, compiledGql`fragment Twin on T { b }`];
  expect(compiledGql`${a} ${a}`.definitions).toHaveLength(1);
  expect(warn).not.toHaveBeenCalled();

  const both = compiledGql`${a} ${b} ${a}`;
  expect(both.definitions).toHaveLength(2);
  expect(both.loc!.source.body).toContain("{ b }");
  expect(warn.mock.calls).toEqual([["Warning: fragment with name Twin already exists."]]);
});

test("output of a newer format fails at once, and says what to do", () => {
  expect(() => compiled(2, "anything")).toThrow("gql-aot: upgrade to load a document in format 2");
});
