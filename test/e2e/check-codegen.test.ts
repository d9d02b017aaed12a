// `check` on what GraphQL Code Generator really reads and writes.
import { readFileSync } from "node:fs";
import { afterAll, beforeAll, expect, test } from "vitest";
import check from "../../cli/check/index.js";
import { runCommandLine } from "../../cli/run.js";
import { createOutsideApp } from "../support/outside.js";

const PACKAGES = [
  "graphql@16",
  "@graphql-codegen/cli@5.0.7",
  "@graphql-codegen/client-preset@4.8.3",
  "@graphql-codegen/near-operation-file-preset@3.1.0",
  "@graphql-codegen/typescript-react-apollo@4.4.2",
];

const SCHEMA = `type Query { shelves: [Shelf!]! }
  type Shelf { id: ID!, books(first: Int): [Book!]! } type Book { id: ID!, title: String }`;
const DOCUMENTS = {
  book: "fragment BookFields on Book { id title }",
  shelf: "fragment ShelfFields on Shelf { id books(first: $first) { ...BookFields } }",
  list: "query Shelves($first: Int) { shelves { ...ShelfFields } }",
};

type Spell = (name: string, text: string) => string;
const tag: Spell = (name, text) =>
  `import { gql } from "@apollo/client"; export const ${name} = gql\`${text}\`;`;
const bareTag: Spell = (_, text) => `import gql from "graphql-tag"; gql\`${text}\`;`;
const file: Spell = (_, text) => text;
const callOf =
  (callee: string): Spell =>
  (name, text) =>
    `import { ${callee} } from "./gql"; export const ${name} = ${callee}(\`${text}\`);`;

const hooks = { plugins: ["typescript", "typescript-operations", "typescript-react-apollo"] };
const near = {
  preset: "near-operation-file",
  presetConfig: { baseTypesPath: "~types" },
  plugins: ["typescript-operations", "typescript-react-apollo"],
};

const SETUPS: [name: string, spell: Spell, output: string, config: object][] = [
  ["hooks-from-tags", tag, "api.tsx", hooks],
  ["hooks-from-bare-tags", bareTag, "api.tsx", hooks],
  ["hooks-from-files", file, "api.tsx", hooks],
  ["deduplicated-hooks", tag, "api.tsx", { ...hooks, config: { dedupeFragments: true } }],
  ["near-tags", tag, "", near],
  ["near-files", file, "", near],
  ["typed-document-node", tag, "api.ts", { plugins: ["typescript-operations", "typed-document-node"] }],
  ["client", callOf("graphql"), "gql/", { preset: "client" }],
  ["client-renamed", callOf("gql"), "gql/", { preset: "client", presetConfig: { gqlTagName: "gql" } }],
  ["client-strings", callOf("graphql"), "gql/", { preset: "client", config: { documentMode: "string" } }],
];

const sourceOf = (setup: string, spell: Spell, name: string) =>
  `${setup}/${name}.${spell === file ? "graphql" : "ts"}`;
const app = createOutsideApp({ "schema.graphql": SCHEMA });
afterAll(app.remove);

beforeAll(() => {
  const generates = {};
  for (const [setup, spell, output, config] of SETUPS) {
    const sources = Object.entries(DOCUMENTS).map(([name, text]) => [
      sourceOf(setup, spell, name),
      spell(name, text),
    ]);
    app.write(Object.fromEntries(sources));
    generates[`${setup}/${output}`] = { ...config, documents: sources.map(([path]) => path) };
  }
  app.write({ "codegen.json": JSON.stringify({ schema: "schema.graphql", generates }) });
  app.run("npm", "install", "--ignore-scripts", "--prefer-offline", "--no-audit", ...PACKAGES);
  app.run("npx", "graphql-codegen", "--config", "codegen.json");
});

async function findingsIn(setup: string) {
  const args = ["check", setup, "--schema", "schema.graphql", "--strict", "--json"];
  const { findings, operations } = JSON.parse((await runCommandLine([check], args, app.root)).stdout);
  expect(operations.skipped).toBe(0);
  return findings;
}

test.each(SETUPS)("%s has no findings until a source is spoilt", async (setup, spell) => {
  expect(await findingsIn(setup)).toEqual([]);

  const source = sourceOf(setup, spell, "book");
  app.write({ [source]: readFileSync(app.path(source), "utf8").replace("title", "colour") });
  expect(await findingsIn(setup)).toMatchObject([
    { file: source, rule: "invalid-operation", message: expect.stringContaining('"colour"') },
  ]);
});
