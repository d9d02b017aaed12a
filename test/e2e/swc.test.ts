// The Wasm plugin on real input, and in each tool that `swcPlugin` is for.
import { execFileSync, spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { print } from "graphql";
import { describe, expect, onTestFinished, test } from "vitest";
import { assertSameDocuments, bundleCorpus, holdsParser, peregrine, saleor } from "../support/corpus.js";
import { createProject, packageRoot } from "../support/project.js";
import { throughBothHosts } from "../swc/compare.js";
import { swcHost } from "../swc/host.js";

describe.for([
  { corpus: peregrine, atLeast: 200 },
  { corpus: saleor, atLeast: 30 },
])("$corpus.name", ({ corpus, atLeast }) => {
  test.for([false, true])("compiles to graphql-tag's documents, with strict: %s", async (strict) => {
    const compile = (file: string, code: string) => swcHost.compile(file, code, { strict });
    expect(await assertSameDocuments(corpus(), compile)).toBeGreaterThanOrEqual(atLeast);
    if (strict) expect(holdsParser(await bundleCorpus(corpus(), compile))).toBe(false);
  });

  test("compiles to the same code as under Babel", () => {
    for (const file of corpus().modules) {
      const { babel, swc } = throughBothHosts(file, readFileSync(file, "utf8"));
      expect(swc.code, file).toBe(babel.code ?? babel);
    }
  });
});

const APP = {
  "row.graphql": "fragment Row on T { id }",
  "query.js": `import gql from "graphql-tag";
    export const unused = gql\`query Unused { a }\`;
    export const query = gql\`query Used { ...Row }\`;`,
};
const PRINTED = "query Used {\n  ...Row\n}\n\nfragment Row on T {\n  id\n}";
const SWC_OPTIONS = `{ jsc: { experimental: { plugins: [
  require("gql-aot/swc").swcPlugin({ strict: true, fragments: "*.graphql" }),
] } } }`;

function createApp(files: Record<string, string>) {
  const project = createProject({ "package.json": "{}", ...APP, ...files });
  onTestFinished(project.remove);
  return project;
}

test("Rspack's built-in loader compiles, and its bundle loses the parser and the unused document", () => {
  const project = createApp({
    "main.js": 'import { query } from "./query.js"; console.log(JSON.stringify(query));',
    "build.cjs": `import("@rspack/core").then(({ rspack }) => rspack({
      mode: "production",
      entry: "./main.js",
      module: { rules: [{ test: /query\\.js$/, loader: "builtin:swc-loader", options: ${SWC_OPTIONS} }] },
    }, (error, stats) => {
      if (error || stats.hasErrors()) throw error ?? new Error(stats.toString());
    }));`,
  });
  const node = (file: string) =>
    execFileSync(process.execPath, [file], { cwd: project.root, encoding: "utf8" });
  node("build.cjs");
  expect(print(JSON.parse(node("dist/main.js")))).toBe(PRINTED);
  const bundle = readFileSync(project.path("dist/main.js"), "utf8");
  expect([bundle.includes("Unused"), holdsParser(bundle)]).toEqual([false, false]);
});

test("@swc/jest compiles modules and mock factories", () => {
  const project = createApp({
    "jest.config.js": `module.exports = { cache: false, transform: { "^(?!.*/dist/).*\\\\.js$": ["@swc/jest", ${SWC_OPTIONS}] } };`,
    "query.test.js": `import { print } from "graphql";
      import { query } from "./query.js";
      import { mocked } from "./mocked.js";
      jest.mock("graphql-tag", () => { throw new Error("graphql-tag was loaded."); });
      jest.mock("./mocked.js", () => ({ mocked: require("graphql-tag")\`{ a }\` }), { virtual: true });
      test("documents", () => {
        expect(print(query)).toBe(${JSON.stringify(PRINTED)});
        expect(print(mocked)).toBe("{\\n  a\\n}");
      });`,
  });
  const jest = join(packageRoot, "node_modules/jest/bin/jest.js");
  const { stderr } = spawnSync(process.execPath, [jest], { cwd: project.root, encoding: "utf8" });
  expect(stderr).toMatch(/Tests: +1 passed, 1 total/);
});
