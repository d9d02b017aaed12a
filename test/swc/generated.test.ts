// The option `generated`, where the Wasm plugin has ways of its own. test/generated/hosts.test.ts has the rest.
import { spawnSync } from "node:child_process";
import { symlinkSync } from "node:fs";
import { join } from "node:path";
import { transformSync } from "@swc/core";
import { parse } from "graphql";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { asGenerated, generatedKey } from "../../runtime/generated.js";
import { appWith } from "../generated/app.js";
import { asTemplate, generateDocuments, lookupModule, TEXTS } from "../generated/output.js";
import { evaluate } from "../support/hosts.js";
import { packageRoot } from "../support/project.js";
import { throughBothHosts } from "./compare.js";
import { resolved, swcConfig, swcHost } from "./host.js";

const OPTIONS = { generated: "src/gql" };
const [DOCUMENTS, MAP, MAIN] = ["src/gql/graphql.ts", "src/gql/gql.ts", "src/main.ts"] as const;
const KEY = generatedKey(TEXTS.ShelvesDocument);
const preset = {
  [DOCUMENTS]: await generateDocuments(),
  [MAP]: lookupModule(),
  [MAIN]: `import { graphql } from "./gql/gql"; export const found = graphql(${asTemplate(TEXTS.ShelvesDocument)});`,
};

const treeOf = (text: string) => asGenerated(parse(text, { noLocation: true }));
const moduleOf = (...trees: unknown[]) =>
  trees.map((tree, index) => `export const D${index} = ${JSON.stringify(tree)};`).join("\n");

const EVERY_NODE = treeOf(`
  "About" mutation M("Why" $a: [[Int!]]! = [[1]] @d, $b: Boolean = false, $c: T = null) @d(a: $a) {
    x: f(a: 1.5, b: E, c: """é😀""", d: { e: [], f: {}, g: true }) @include(if: $b) { id g @nonreactive }
    ... @skip(if: $b) { h }
    ... on T @d { ...F @include(if: false) }
  }
  "About" fragment F on T @nonreactive { a }
  subscription { a }
`);

/** Each copy of `value` that has one key left out, moved to the end, or given another value. */
function* variants(value: any): Generator<unknown> {
  if (typeof value !== "object") return;
  for (const key of Object.keys(value)) {
    const withValue = (other: unknown) => Object.assign(structuredClone(value), { [key]: other });
    for (const variant of variants(value[key])) yield withValue(variant);
    if (Array.isArray(value)) continue;
    const { [key]: taken, ...rest } = value;
    yield* [rest, { ...rest, [key]: taken }, ...[null, [], "", "T!"].map(withValue)];
  }
}

function run(code: string, file: string, change: object = {}, experimental = {}) {
  const config = swcConfig(file, resolved(OPTIONS), experimental);
  Object.assign(config.jsc!, change);
  const compiled = transformSync(code, { ...config, module: { type: "commonjs" } }).code;
  expect(compiled).toContain("generatedDocument");
  return evaluate(compiled);
}

describe("the code is Babel's", () => {
  function expectSameCode(file: string, code: string): string {
    const { babel, swc } = throughBothHosts(appWith({ ...preset, [file]: code }).path(file), code, OPTIONS);
    expect(swc).toEqual(babel);
    return swc.code ?? swc.diagnostic;
  }

  test.for([
    {},
    { dedupeFragments: true },
    { optimizeDocumentNode: false },
    { addTypenameToSelectionSets: true },
  ])("for the generator's output with %j", async (config) => {
    expect(expectSameCode(DOCUMENTS, await generateDocuments(config))).toContain("_gqlGen(3,");
  });

  test("for every kind of node, as tuples with their masks", () => {
    expect(expectSameCode(DOCUMENTS, moduleOf(EVERY_NODE))).not.toContain("kind");
  });

  test.for([MAP, MAIN])("for %s", (file) => {
    expect(expectSameCode(file, preset[file])).toContain(KEY);
  });

  test("for a file with tags too, and a name like ours", () => {
    const code = `import gql from "graphql-tag"; export const _gqlGen = gql\`query T { a }\`;\n${moduleOf(EVERY_NODE)}`;
    expect(expectSameCode(DOCUMENTS, code)).toMatch(/_gqlAot\(2,.*_gqlGen2\(3,/);
  });
});

test("a definition that is nearly a syntax tree keeps its very JSON", () => {
  const definitions = EVERY_NODE.definitions.flatMap((definition) => [...variants(definition)]);
  appWith(preset);
  const { D0 } = run(moduleOf({ kind: "Document", definitions }), DOCUMENTS);
  expect(definitions.length).toBeGreaterThan(1000);
  definitions.forEach((it, index) => expect(JSON.stringify(D0.definitions[index])).toBe(JSON.stringify(it)));
});

test.for([{ target: "es5" }, { minify: { compress: true, mangle: true } }])(
  "our names survive the later passes of %j",
  (jsc) => {
    appWith(preset);
    const code = `${moduleOf(EVERY_NODE, EVERY_NODE)}\nexport const make = (require: unknown) => (${JSON.stringify(EVERY_NODE)});`;
    for (const runPluginFirst of [false, true]) {
      const { D1, make } = run(code, DOCUMENTS, jsc, { runPluginFirst });
      expect([D1, make()]).toEqual([EVERY_NODE, EVERY_NODE]);
    }
  },
);

test("the map is found before its types are stripped, too", () => {
  appWith(preset);
  const config = swcConfig(MAP, resolved(OPTIONS), { runPluginFirst: true });
  expect(transformSync(preset[MAP], config).code).toContain(KEY);
});

describe("a file's name", () => {
  const compiledUnder = (folder: string) =>
    Object.entries(preset)
      .filter(([file, code]) => /_gqlGen|"#\w+-/.test(swcHost.compile(join(folder, file), code, OPTIONS)))
      .map(([file]) => file);

  test("may be relative", () => {
    appWith(preset);
    expect(compiledUnder(".")).toEqual([DOCUMENTS, MAP, MAIN]);
  });

  test("may go through a symlink that the option names", () => {
    const app = appWith({
      [MAIN]: preset[MAIN],
      "out/graphql.ts": preset[DOCUMENTS],
      "out/gql.ts": preset[MAP],
    });
    symlinkSync(app.path("out"), app.path("src/gql"), "junction");
    expect(compiledUnder(app.root)).toEqual([DOCUMENTS, MAP, MAIN]);
    expect(swcHost.compile(app.path("out/graphql.ts"), preset[DOCUMENTS], OPTIONS)).toContain("_gqlGen");
  });

  test("may go through the shell's symlink, and through any other the map is still compiled", () => {
    const app = appWith(preset);
    const link = join(appWith({}).root, "link");
    symlinkSync(app.root, link, "junction");
    process.chdir(link);
    expect(compiledUnder(link)).toEqual([MAP]);
    vi.stubEnv("PWD", link);
    onTestFinished(() => void vi.unstubAllEnvs());
    expect(compiledUnder(link)).toEqual([DOCUMENTS, MAP, MAIN]);
  });
});

test("a document that nests 110 fields deep is compiled", () => {
  appWith(preset);
  const tree = treeOf(`${"{ a ".repeat(110)}${"}".repeat(110)}`);
  expect(run(moduleOf(tree), DOCUMENTS).D0).toEqual(tree);
});

test("a map in a file that nests too deeply fails the build", () => {
  appWith(preset);
  const code = `${preset[MAP]}\nexport const sum = ${"a + ".repeat(1600)}a;`;
  expect(() => swcHost.compile(MAP, code, OPTIONS)).toThrow("nests too deeply");
});

test("a path in a .swcrc is an error", () => {
  expect(() => transformSync("", swcConfig("a.js", OPTIONS))).toThrow(/"generated" must be[^]*swcPlugin/);
});

test.for([
  { module: "./gql/gql", options: {}, count: 1 },
  { module: "../../gql/gql", options: {}, count: 1 },
  { module: "@/gql/gql", options: {}, count: 1 },
  { module: "./gql/gql", options: OPTIONS, count: 0 },
  { module: "./tag", options: {}, count: 0 },
])("$module in `sources` with $options gives $count warnings", ({ module, options, count }) => {
  appWith({
    ...preset,
    "tsconfig.json": '{ "compilerOptions": { "paths": { "@/*": ["./src/*"] } }, "include": ["src"] }',
    "src/tag.ts": 'export { gql as graphql } from "graphql-tag";',
  });
  vi.stubEnv("GQL_AOT_WARNINGS_SHOWN", "");
  const warn = vi.spyOn(console, "warn").mockImplementation(() => {});
  onTestFinished(() => void (warn.mockRestore(), vi.unstubAllEnvs()));
  resolved({ ...options, sources: [{ module, exports: ["graphql"] }] });
  expect(warn.mock.calls.flat()).toEqual(
    Array(count).fill(expect.stringMatching(/"graphql" of .*lack their fragments.*"generated"/)),
  );
});

test("@swc/jest compiles the documents, the map and the calls", () => {
  const app = appWith({
    ...preset,
    "package.json": "{}",
    "jest.config.js": `const plugin = require("gql-aot/swc").swcPlugin(${JSON.stringify(OPTIONS)});
      const jsc = { parser: { syntax: "typescript" }, experimental: { plugins: [plugin], cacheRoot: ${JSON.stringify(join(packageRoot, ".cache/swc"))} } };
      module.exports = { cache: false, transform: { "\\\\.ts$": ["@swc/jest", { jsc }] } };`,
    "src/main.test.ts": `import { graphql } from "./gql/gql";
      import { ShelvesDocument } from "./gql/graphql";
      const find = () => graphql(${asTemplate(TEXTS.ShelvesDocument)});
      test("a call", () => {
        expect(String(find)).toContain("${KEY}");
        expect(find()).toBe(ShelvesDocument);
        expect(Object.getOwnPropertyDescriptor(ShelvesDocument.definitions, 0)).toHaveProperty("get");
      });`,
  });
  const jest = join(packageRoot, "node_modules/jest/bin/jest.js");
  const { stderr } = spawnSync(process.execPath, [jest], { cwd: app.root, encoding: "utf8" });
  expect(stderr).toMatch(/Tests: +1 passed, 1 total/);
}, 60_000);
