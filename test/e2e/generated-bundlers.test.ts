// An app of the real client preset in Vite, webpack and Jest, while the generator runs again.
import { execFileSync } from "node:child_process";
import { cpSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { promisify } from "node:util";
import { svelte } from "@sveltejs/vite-plugin-svelte";
import vue from "@vitejs/plugin-vue";
import { globSync } from "tinyglobby";
import { build, createServer, type InlineConfig, preview } from "vite";
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from "vitest";
import webpack from "webpack";
import { run } from "../generated/app.js";
import { generate } from "../generated/generator.js";
import {
  bookWithYear,
  clientModule,
  FIELDS,
  FIELDS_MODULE,
  IN_TEXT,
  libraryFiles,
} from "../generated/library.js";
import { visit } from "../generated/visit.js";
import { launchBrowser } from "../support/browser.js";
import { createProject, packageRoot, type Project } from "../support/project.js";

const require = createRequire(import.meta.url);
const optionsOf = (app: Project) => ({ generated: app.path("src/gql") });
/** Only the bundler's own config knows it. */
const ALIAS = "~api";
const PATIENCE = { timeout: 30_000 };

const script = (
  name: string,
) => `import { graphql as query } from "${ALIAS}"; import { graphql } from "./gql";
  export const documents = [graphql(\`query ${name} { shelves { books { ...Book } } } ${IN_TEXT}\n\`),
    query(\`query ${name} { shelves { books { ...Book } } } ${IN_TEXT}\n\`)];`;

const FILES = {
  ...libraryFiles(ALIAS),
  "tsconfig.json": "{}",
  "src/client.ts": clientModule(ALIAS),
  "src/fields.ts": FIELDS_MODULE,
  "src/InVue.vue": `<script lang="ts">${script("InVue")}\nexport default {};</script><template><p /></template>`,
  "src/InSvelte.svelte": `<script module lang="ts">${script("InSvelte")}</script><p></p>`,
  "index.html": `<body><script type="module">
    import { client, firstTitle } from "./src/client";
    import { documents as inVue } from "./src/InVue.vue";
    import { documents as inSvelte } from "./src/InSvelte.svelte";
    const title = await firstTitle();
    for (const query of [...inVue, ...inSvelte]) await client.query({ query, fetchPolicy: "network-only" });
    document.body.innerHTML = "<output>" + title + "</output>";
  </script></body>`,
  "fields.html":
    '<script type="module">import { fields } from "./src/fields"; document.title = fields;</script>',
};

const template = createProject(FILES);
beforeAll(() => generate(template));
afterAll(template.remove);

function createApp(files: Record<string, string> = {}): Project {
  const app = createProject({ ...FILES, ...files });
  cpSync(template.path("src/gql"), app.path("src/gql"), { recursive: true });
  onTestFinished(app.remove);
  return app;
}

const read = (app: Project, glob: string): string =>
  globSync(glob, { cwd: app.root, absolute: true })
    .map((file) => readFileSync(file, "utf8"))
    .join("\n");

/** @param expectFields Builds the app, or waits for its watcher. */
async function editAndRegenerate(app: Project, expectFields: (fields: string) => unknown): Promise<void> {
  await expectFields(FIELDS.atFirst);
  app.write(bookWithYear(ALIAS));
  await expectFields(FIELDS.edited);
  await generate(app);
  await expectFields(FIELDS.regenerated);
}

describe("Vite", () => {
  const configOf = (app: Project, isCompiled = true): InlineConfig => ({
    root: app.root,
    configFile: false,
    logLevel: "error",
    cacheDir: app.path("node_modules/.vite"),
    resolve: { alias: { [ALIAS]: app.path("src/gql") } },
    plugins: [isCompiled && require("gql-aot/vite")(optionsOf(app)), vue(), svelte({ configFile: false })],
    server: { host: "127.0.0.1", port: 0 },
    preview: { host: "127.0.0.1", port: 0 },
  });

  async function buildAndVisit(app: Project, isCompiled: boolean) {
    await build(configOf(app, isCompiled));
    const server = await preview(configOf(app, false));
    try {
      return { ...(await visit(server.resolvedUrls!.local[0]!)), code: read(app, "dist/**/*.js") };
    } finally {
      await server.close();
    }
  }

  test("a built app with Vue and Svelte components sends what it does uncompiled", async () => {
    const app = createApp();
    const [plain, compiled] = [await buildAndVisit(app, false), await buildAndVisit(app, true)];
    expect([plain.shown, plain.requests.length]).toEqual(["Emma", 7]);
    expect([compiled.shown, compiled.requests]).toEqual([plain.shown, plain.requests]);
    for (const trace of [new RegExp(IN_TEXT), /value:.Shelves/]) {
      expect([trace, trace.test(plain.code), trace.test(compiled.code)]).toEqual([trace, true, false]);
    }
  });

  test("the development server follows the generator", async () => {
    const app = createApp();
    const server = await (await createServer({ ...configOf(app), optimizeDeps: { entries: [] } })).listen();
    const browser = await launchBrowser();
    try {
      const page = await browser.newPage();
      const url = server.resolvedUrls!.local[0]!;
      await page.goto(`${url}fields.html`);
      await editAndRegenerate(app, (fields) => expect.poll(() => page.title(), PATIENCE).toBe(fields));
      expect((await server.transformRequest("/src/book.ts"))!.code).not.toContain(IN_TEXT);
    } finally {
      await browser.close();
      await server.close();
    }
  });
});

describe("webpack, with its own alias", () => {
  const configOf = (app: Project): webpack.Configuration => ({
    mode: "development",
    devtool: false,
    context: app.root,
    entry: "./src/fields.ts",
    output: {
      path: app.path("dist"),
      library: { type: "commonjs2" },
      module: false,
      chunkFormat: "commonjs",
    },
    resolve: { extensions: [".ts", ".js"], alias: { [ALIAS]: app.path("src/gql") } },
    module: {
      rules: [{ test: /\.ts$/, loader: "babel-loader", options: { presets: ["@babel/preset-typescript"] } }],
    },
    plugins: [require("gql-aot/webpack")(optionsOf(app))],
  });

  function fieldsIn(app: Project): string {
    const code = read(app, "dist/main.js");
    expect([code.includes(IN_TEXT), code.includes('"value": "Shelves"')]).toEqual([false, false]);
    return run(code).fields;
  }

  test("a watcher follows the generator", async () => {
    const app = createApp();
    const watching = webpack(configOf(app)).watch({}, () => {})!;
    try {
      await editAndRegenerate(app, (fields) => expect.poll(() => fieldsIn(app), PATIENCE).toBe(fields));
    } finally {
      await promisify(watching.close).call(watching);
    }
  });

  test("so does a warm cache", async () => {
    const app = createApp();
    const rebuiltCallers: boolean[] = [];
    await editAndRegenerate(app, async (fields) => {
      const cache = { type: "filesystem", cacheDirectory: app.path("cache") } as const;
      const compiler = webpack({ ...configOf(app), cache });
      const stats = await promisify(compiler.run).call(compiler);
      await promisify(compiler.close).call(compiler);
      const { errors, modules } = stats!.toJson({
        all: false,
        errors: true,
        modules: true,
        cachedModules: true,
      });
      expect(errors).toEqual([]);
      expect(fieldsIn(app)).toBe(fields);
      rebuiltCallers.push(modules!.find(({ name }) => name === "./src/documents.ts")!.built!);
    });
    expect(rebuiltCallers).toEqual([true, false, false]);
  });
});

test("Jest follows the generator with a warm cache", async () => {
  const app = createApp({
    "package.json": "{}",
    "tsconfig.json": `{ "compilerOptions": { "paths": { "${ALIAS}": ["./src/gql"] } } }`,
    "jest.config.js": `module.exports = { cacheDirectory: "<rootDir>/cache", roots: ["<rootDir>/src"], watchman: false,
      moduleNameMapper: { "^${ALIAS}$": "<rootDir>/src/gql" }, transform: { "\\\\.ts$": "babel-jest" } };`,
    "babel.config.js": `module.exports = { presets: ["@babel/preset-typescript"],
      plugins: [["gql-aot/babel", { generated: "src/gql" }], "@babel/plugin-transform-modules-commonjs"] };`,
    "src/fields.test.ts":
      'import { fields } from "./fields"; test("prints", () => void process.stdout.write(fields));',
  });
  const jest = join(packageRoot, "node_modules/jest/bin/jest.js");
  await editAndRegenerate(app, (fields) =>
    expect(execFileSync(process.execPath, [jest], { cwd: app.root, encoding: "utf8", stdio: "pipe" })).toBe(
      fields,
    ),
  );
  // Its source map, which holds the texts, is encoded.
  const cached = read(app, "cache/jest-transform-cache-*/*/{book,documents,gql,graphql}_!(*.map)");
  expect([cached.includes('[3,"Book"'), cached.includes(IN_TEXT)]).toEqual([true, false]);
});
