// Files that a loader should not change, or that another has changed first.
import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import webpack from "webpack";
import { Compilation } from "../../bundlers/core/compilation.js";
import { LOADER_FILE } from "../../bundlers/core/own-files.js";
import { graphqlRules } from "../../bundlers/webpack/graphql-rules.js";
import { scratchProject } from "../bundlers/scratch.js";

test("a map that an earlier tool has changed beyond recognition fails the build", () => {
  const written = `const documents = { "query A { a }": 1 };
    export function graphql(source) { return documents[source] ?? {}; }`;
  const file = scratchProject({ "gql.js": written }).path("gql.js");
  const compile = (code: string) => new Compilation({ generated: file }).compile(file, code, () => {})?.code;
  expect(compile(`// Only a banner\n${written}`)).not.toContain("query A");
  expect(() => compile(written.replace(/\{ "query.*\}/, "(count(), $&)"))).toThrow("has changed");
});

test("a GraphQL file that is wanted by its address keeps its bytes", async () => {
  const text = "\uFEFF{ a }";
  const project = scratchProject({
    "a.js": 'use(new URL("./a.graphql", import.meta.url));',
    "a.graphql": text,
  });
  const rules = graphqlRules((options) => [{ loader: LOADER_FILE, options }]);
  const output = { path: project.path("out") };
  await new Promise((done) =>
    webpack({ mode: "none", entry: project.path("a.js"), output, module: { rules } }, done),
  );
  const asset = readdirSync(output.path).find((name) => name.endsWith(".graphql"));
  expect(readFileSync(project.path(`out/${asset}`), "utf8")).toBe(text);
});
