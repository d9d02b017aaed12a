// Frozen output of each released format, loaded by today's runtime, against its source run through graphql-tag.
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { createFragmentRegistry } from "@apollo/client/cache";
import { type DocumentNode, parse, print } from "graphql";
import { compiled, graphqlFile, maskOf } from "gql-aot/runtime";
import { expect, test, vi } from "vitest";
import { compileTemplate } from "../../compiler/document/template.js";

const folder = new URL("../fixtures/format-1/", import.meta.url);
const FORMATS = [1, 2];
const load = (file: string) => import(new URL(file, folder).href);
const read = (file: string) => readFileSync(new URL(file, folder), "utf8");

const table: Record<string, string> = JSON.parse(read("registered.json"));
const registry = createFragmentRegistry(
  ...Object.values(table).map((text) => parse(text, { noLocation: true })),
);
const isOperation = ({ kind }) => kind === "OperationDefinition";
const asSent = (document: DocumentNode) =>
  document.definitions.some(isOperation) ? registry.transform(document) : document;

test.for(
  FORMATS.flatMap((format) => [
    { format, file: "tags.mjs", count: 8 },
    { format, file: "registered.mjs", count: 4 },
    { format, file: "required.cjs", count: 1 },
  ]),
)("format $format: $file", async ({ format, file, count }) => {
  vi.spyOn(console, "warn").mockImplementation(() => {});
  const [source, output] = await Promise.all([
    load(`source/${file}`),
    load(`../format-${format}/compiled/${file}`),
  ]);
  const names = Object.keys(source).filter((name) => source[name].kind === "Document");
  expect(names).toHaveLength(count);
  for (const name of names) {
    const expected = asSent(source[name]);
    expect(output[name].definitions, name).toStrictEqual(expected.definitions);
    const reparsed = createRequire(import.meta.url)("graphql-tag")(output[name].loc.source.body);
    expect(print(reparsed), name).toBe(print(source[name]));
    if (name !== "schema") expect(maskOf(output[name]), name).toEqual(maskOf(expected));
  }
});

test.for(FORMATS)("format %i: GraphQL files", async (format) => {
  const { default: whole, First, Second } = await load(`../format-${format}/compiled/file.graphql.mjs`);
  const [first, second, imported] = parse(
    read("source/file.graphql") + read("source/imported.graphql"),
  ).definitions;
  const printed = (...definitions) => print(asSent({ kind: "Document", definitions }));
  expect(print(whole)).toBe(printed(first, second, imported));
  expect(print(First)).toBe(printed(first, imported));
  expect(print(Second)).toBe(printed(second));
  expect(whole.First).toBe(First);
});

/** A tag in the current format, with documents in its holes. */
function current(segments: TemplateStringsArray, ...holes: DocumentNode[]): DocumentNode {
  const { json, layout } = compileTemplate({ segments, holeIsDocument: holes.map(() => true) }) as any;
  return compiled(2, json, layout, holes);
}

test("format 1 and format 2 link in both directions", async () => {
  const gql = createRequire(import.meta.url)("graphql-tag");
  const [{ row }, { card }] = await Promise.all([load("compiled/tags.mjs"), load("compiled/registered.mjs")]);
  const [source, sourceWithCard] = await Promise.all([
    load("source/tags.mjs"),
    load("source/registered.mjs"),
  ]);

  const outer = current`query Outer { ...Row ...Card } ${row} ${card} ${row}`;
  const expected = gql`query Outer { ...Row ...Card } ${source.row} ${sourceWithCard.card}`;
  expect(outer.definitions).toStrictEqual(asSent(expected).definitions);
  expect(print(gql`${outer}`)).toBe(print(expected));
  expect(outer.loc!.end).toBe(outer.loc!.source.body.length);

  // Format 1 kept the comment of this fragment, and format 2 does not.
  const inner = current`fragment Noted on T { a # why
  }`;
  const old = compiled(1, '[[0,"Old",[[0,"Noted"]]],0,[3,"Noted",["a"],"T",0,0,0,[[23," # why\\n",1]]]]', [
    inner,
  ]);
  expect(print(old)).toBe(print(parse("query Old { ...Noted } fragment Noted on T { a }")));
});

test("GraphQL files of format 1 and format 2 import each other", async () => {
  const { default: imported } = await load("compiled/imported.graphql.mjs");
  const middle = graphqlFile(current`fragment Middle on Task { ...Imported }`, ["Middle"], [() => imported]);
  const top = graphqlFile(compiled(1, '[[0,"Top",[[0,"Middle"]]]]'), ["Top"], [middle]);
  expect(top.definitions.map((node: any) => node.name.value)).toEqual(["Top", "Middle", "Imported"]);
});
