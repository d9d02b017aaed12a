// gql-aot/angular beside a stand-in for Angular's compiler plugin. test/e2e/hosts-angular.test.ts runs the real one.
import { createRequire } from "node:module";
import { build, type Plugin } from "esbuild";
import { print } from "graphql";
import { expect, test } from "vitest";
import gqlAot from "../../bundlers/angular/index.js";
import esbuildPlugin from "../../bundlers/esbuild/index.js";
import { appWith, run } from "../generated/app.js";
import type { Project } from "../support/project.js";

const COMPILER = "node_modules/@angular/build/src/tools/esbuild/angular/compiler-plugin.js";

/** Like Angular's, it loads every script, gives bytes and moves lines. It also acts as under `removeComments`. */
const ANGULAR = {
  "node_modules/@angular-builders/custom-esbuild/package.json": "{}",
  "node_modules/@angular/build/package.json": "{}",
  [COMPILER]: `exports.createCompilerPlugin = ({ fileReplacements = {} }) => ({
    name: "angular-compiler",
    setup: (build) => build.onLoad({ filter: /\\.[jt]s$/ }, ({ path }) => {
      const source = require("fs").readFileSync(fileReplacements[path] ?? path, "utf8");
      return { contents: Buffer.from("\\n\\n" + source.replace("// gql-aot-ignore", "")), loader: "ts" };
    }),
  });`,
};

const tagModule = (text: string) => `import gql from "graphql-tag";\nexport default gql\`${text}\`;`;
const angularApp = (files: Record<string, string>) => appWith({ ...ANGULAR, ...files });

const compilerIn = (app: Project, options = {}): Plugin =>
  createRequire(import.meta.url)(app.path(COMPILER)).createCompilerPlugin(options);

async function ngBuild(app: Project, plugin: Plugin, compiler = compilerIn(app), isOptimised = true) {
  const { outputFiles, warnings } = await build({
    absWorkingDir: app.root,
    entryPoints: ["main.ts"],
    bundle: true,
    format: "cjs",
    write: false,
    logLevel: "silent",
    define: isOptimised ? { ngDevMode: "false" } : {},
    plugins: [compiler, plugin],
  });
  return { code: outputFiles[0]!.text, warnings: warnings.map(({ text }) => text) };
}

test("the tags in what Angular loads are compiled", async () => {
  const app = angularApp({ "main.ts": tagModule("query Q { a }") });
  const { code, warnings } = await ngBuild(app, gqlAot({ strict: true }));
  expect([print(run(code).default), warnings]).toEqual(["query Q {\n  a\n}", []]);
  expect(code).not.toContain("query Q");
});

test("an error has its place in the source that Angular read", async () => {
  const app = angularApp({ "main.ts": "", "live.ts": tagModule("{ ) }") });
  const plugin = gqlAot();
  const compiler = compilerIn(app, { fileReplacements: { [app.path("main.ts")]: app.path("live.ts") } });
  await expect(ngBuild(app, plugin, compiler)).rejects.toThrow("live.ts:2:22");
});

test("an error that only the emitted code has says so", async () => {
  const app = angularApp({
    "main.ts": 'import gql from "graphql-tag";\n// gql-aot-ignore\nexport default gql`{ ${location.hash} }`;',
  });
  await expect(ngBuild(app, gqlAot({ strict: true }))).rejects.toThrow('turn off "removeComments"');
});

test("a build whose compiler was not reached fails, and does not pass with its tags as text", async () => {
  const app = angularApp({ "main.ts": tagModule("{ a }") });
  const unwrapped = compilerIn(app);
  await expect(ngBuild(app, gqlAot(), unwrapped)).rejects.toThrow("Angular's compiler cannot be reached");
});

test("without Angular, the error names the plugin to use", () => {
  appWith({});
  expect(() => gqlAot()).toThrow("use gql-aot/esbuild");
});

test("gql-aot/esbuild points to gql-aot/angular, in an optimised build", async () => {
  const app = angularApp({ "main.ts": tagModule("{ a }") });
  const warningsOf = async (isOptimised: boolean) =>
    (await ngBuild(app, esbuildPlugin({ strict: true }), compilerIn(app), isOptimised)).warnings;
  expect(await warningsOf(true)).toEqual([expect.stringContaining("Use gql-aot/angular in place of")]);
  expect(await warningsOf(false)).toEqual([]);
});
