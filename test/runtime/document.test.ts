import { execFileSync } from "node:child_process";
import fc from "fast-check";
import gql from "graphql-tag";
import { afterEach, expect, test, vi } from "vitest";
import { compiled } from "../../runtime/index.js";
import { definition, gap } from "../fuzz/grammar.js";
import { compiledGql } from "../support/compile.js";
import { fuzzSettings } from "../support/fuzz.js";

gql.disableFragmentWarnings();
afterEach(() => void vi.restoreAllMocks());

test("no definition is expanded before the first read", () => {
  const document = compiled(2, '[[0,"Unread",[null]]]', "[20]");
  expect(compiled(2, "[0]", "[0]", [document]).definitions).toHaveLength(1);
  expect(() => document.definitions[0]).toThrow(TypeError);
});

test("loc.end is graphql-tag's, and spans a text that parses to the document", () => {
  vi.spyOn(console, "warn").mockImplementation(() => {});
  let serial = 0;
  const template = fc.array(
    fc.tuple(
      gap,
      definition.filter((text) => text.endsWith("}")),
      gap,
    ),
    { minLength: 1, maxLength: 2 },
  );
  fc.assert(
    fc.property(template, template, (inner, outer) => {
      // A name of its own, as equal tags are one document.
      const texts = [inner, outer].map((parts) => `${parts.flat().join("")}\nscalar S${serial++}\n`);
      const [theirs, ours] = [gql, compiledGql].map((tag: any) => tag([texts[1], " "], tag(texts[0])));
      expect([ours.loc.end, ours.loc.source.body.length]).toEqual([theirs.loc.end, theirs.loc.end]);
      expect(gql(ours.loc.source.body).definitions).toEqual(ours.definitions);
    }),
    fuzzSettings(60),
  );
});

test("what a server has let go of is freed", () => {
  const program = `
    const { compiled } = require("gql-aot/runtime");
    const gql = require("graphql-tag");
    const heap = () => (gc(), gc(), process.memoryUsage().heapUsed);
    function serve(from, to) {
      for (let index = from; index < to; index++) {
        const text = "fragment F on T { id column" + index + " }";
        for (const hole of [text, gql(text)]) compiled(2, '[[0,"Q",[[0,"F"]]],0]', "[20]", [hole], gql).definitions[1];
        gql.resetCaches();
      }
    }
    serve(0, 300);
    const before = heap();
    serve(300, 2300);
    console.log(heap() - before);`;
  const flags = ["--expose-gc", "--input-type=commonjs", "-e", program];
  // Keeping them would take some 20 MB.
  expect(Number(execFileSync(process.execPath, flags, { encoding: "utf8" }))).toBeLessThan(1e6);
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
  expect([...compiledGql`${a} ${a}`.definitions]).toHaveLength(1);
  expect(warn).not.toHaveBeenCalled();

  const both = compiledGql`${a} ${b} ${a}`;
  expect([...both.definitions]).toHaveLength(2);
  expect(both.loc!.source.body).toContain("{ b }");
  expect(warn.mock.calls).toEqual([["Warning: fragment with name Twin already exists."]]);
});

test("output of a newer format fails at once, and says what to do", () => {
  expect(() => compiled(3, "anything")).toThrow("gql-aot: upgrade to load a document in format 3");
});
