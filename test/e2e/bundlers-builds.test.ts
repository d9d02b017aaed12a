// The plugins beside other loaders and TypeScript.
import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import {
  esbuildHost,
  outputOf,
  PARSER,
  rollupHost,
  rspackHost,
  runOutput,
  viteHost,
  webpackHost,
} from "../bundlers/hosts.js";
import { scratchProject } from "../bundlers/scratch.js";
import { packageRoot } from "../support/project.js";

const printing = (value: string) => `console.log(JSON.stringify(${value}));`;

test.for([viteHost, webpackHost, rspackHost])("$name gives require the document itself", async (bundler) => {
  const project = scratchProject({
    "src/main.cjs": `const file = require("./q.graphql"); ${printing("[file.kind, file.Q.definitions.length]")}`,
    "src/q.graphql": '#import "./f.graphql"\nquery Q { ...F } query R { b }',
    "src/f.graphql": "fragment F on T { a }",
  });
  await bundler.build(project, { entry: "src/main.cjs", options: {} });
  expect(runOutput(project)).toEqual(["Document", 2]);
});

describe("leaves a GraphQL file that is loaded as text", () => {
  const asText = {
    name: "text",
    transform: (code, id) => (id.endsWith(".graphql") ? `export default ${JSON.stringify(code)}` : null),
  };
  const asAsset = { module: { rules: [{ test: /\.graphql$/, type: "asset/source" }] } };
  test.for([
    { bundler: viteHost, query: "?raw" },
    { bundler: viteHost, config: { plugins: [asText] } },
    { bundler: rollupHost, config: { plugins: [asText] } },
    { bundler: webpackHost, config: asAsset },
    { bundler: rspackHost, config: asAsset },
    { bundler: esbuildHost, config: { loader: { ".graphql": "text" } } },
  ])("$bundler.name", async ({ bundler, query = "", config }) => {
    const project = scratchProject({
      "src/main.js": `import text from "./schema.graphql${query}"; ${printing("text")}`,
      "src/schema.graphql": "type Query { a: Int }",
    });
    await bundler.build(project, { options: {}, config });
    expect(runOutput(project)).toBe("type Query { a: Int }");
  });
});

test.for([webpackHost, rspackHost])(
  "$name keeps using graphql-tag/loader where it is still set up",
  async (bundler) => {
    const project = scratchProject({
      "src/main.js": `import file from "./q.graphql"; ${printing("file.loc.source.name")}`,
      "src/q.graphql": "{ a }",
    });
    const config = { module: { rules: [{ test: /\.graphql$/, loader: "graphql-tag/loader" }] } };
    await bundler.build(project, { options: {}, config });
    expect(runOutput(project)).toBe("GraphQL request");
  },
);

test("esbuild keeps the loader that is set for an extension", async () => {
  const project = scratchProject({
    "src/main.js": `import gql from "graphql-tag"; const h = (_, props) => props; ${printing("<a b={gql`{ a }`.kind} />")}`,
  });
  await esbuildHost.build(project, {
    options: { strict: true },
    config: { loader: { ".js": "jsx" }, jsxFactory: "h" },
  });
  expect(runOutput(project)).toEqual({ b: "Document" });
  expect(outputOf(project).includes(PARSER)).toBe(false);
});

test("every plugin loads by require", () => {
  const project = scratchProject({
    "load.cjs": printing(
      '["vite", "rollup", "webpack", "rspack", "esbuild"].map((host) => typeof require(`gql-aot/${host}`)())',
    ),
  });
  const printed = execFileSync(process.execPath, [project.path("load.cjs")], { encoding: "utf8" });
  expect(JSON.parse(printed)).toEqual(Array(5).fill("object"));
});

test("gql-aot/graphql-files types the imports", () => {
  const compilerOptions = {
    strict: true,
    noEmit: true,
    module: "preserve",
    lib: ["esnext"],
    types: ["gql-aot/graphql-files"],
  };
  const project = scratchProject({
    "tsconfig.json": JSON.stringify({ compilerOptions, files: ["main.ts"] }),
    "main.ts": `import type { DocumentNode } from "graphql";
      import file from "./a.graphql";
      import short from "./b.gql";
      export const documents: DocumentNode[] = [file, file.Posts, short];
      // @ts-expect-error
      export const text: string = short;`,
  });
  const tsc = join(packageRoot, "node_modules/typescript/bin/tsc");
  expect(() => execFileSync(process.execPath, [tsc, "-p", project.root], { stdio: "inherit" })).not.toThrow();
});

test.for([webpackHost, rspackHost])(
  "$name compiles an installed package that is given to the loader",
  async (bundler) => {
    const project = scratchProject({
      "node_modules/kit/index.js": 'import gql from "graphql-tag"; export default gql`{ a }`;',
      "src/main.js": `import query from "kit"; ${printing("query.definitions[0].operation")}`,
    });
    const rule = { include: project.path("node_modules/kit"), enforce: "pre", loader: "gql-aot/loader" };
    await bundler.build(project, { config: { module: { rules: [rule] } } });
    expect(runOutput(project)).toBe("query");
    expect(outputOf(project).includes(PARSER)).toBe(false);
  },
);
