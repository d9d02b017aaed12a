// Frozen output of each released format, loaded by today's runtime, against its source run through graphql-tag.
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { createFragmentRegistry } from "@apollo/client/cache";
import { type DocumentNode, parse, print } from "graphql";
import { maskOf } from "gql-aot/runtime";
import { expect, test, vi } from "vitest";

const folder = new URL("../fixtures/format-1/", import.meta.url);
const load = (file: string) => import(new URL(file, folder).href);
const read = (file: string) => readFileSync(new URL(file, folder), "utf8");

const table: Record<string, string> = JSON.parse(read("registered.json"));
const registry = createFragmentRegistry(
  ...Object.values(table).map((text) => parse(text, { noLocation: true })),
);
const isOperation = ({ kind }) => kind === "OperationDefinition";
const asSent = (document: DocumentNode) =>
  document.definitions.some(isOperation) ? registry.transform(document) : document;

test.for([
  { file: "tags.mjs", count: 8 },
  { file: "registered.mjs", count: 4 },
  { file: "required.cjs", count: 1 },
])("format 1: $file", async ({ file, count }) => {
  vi.spyOn(console, "warn").mockImplementation(() => {});
  const [source, compiled] = await Promise.all([load(`source/${file}`), load(`compiled/${file}`)]);
  const names = Object.keys(source).filter((name) => source[name].kind === "Document");
  expect(names).toHaveLength(count);
  for (const name of names) {
    const expected = asSent(source[name]);
    expect(compiled[name].definitions, name).toStrictEqual(expected.definitions);
    const reparsed = createRequire(import.meta.url)("graphql-tag")(compiled[name].loc.source.body);
    expect(print(reparsed), name).toBe(print(source[name]));
    if (name !== "schema") expect(maskOf(compiled[name]), name).toEqual(maskOf(expected));
  }
});

test("format 1: GraphQL files", async () => {
  const { default: whole, First, Second } = await load("compiled/file.graphql.mjs");
  const [first, second, imported] = parse(
    read("source/file.graphql") + read("source/imported.graphql"),
  ).definitions;
  const printed = (...definitions) => print(asSent({ kind: "Document", definitions }));
  expect(print(whole)).toBe(printed(first, second, imported));
  expect(print(First)).toBe(printed(first, imported));
  expect(print(Second)).toBe(printed(second));
  expect(whole.First).toBe(First);
});
