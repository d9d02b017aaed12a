// What only the hosts that edit text have to get right, and what a build says.
import { join } from "node:path";
import { build } from "esbuild";
import ts from "typescript";
import { build as viteBuild } from "vite";
import { expect, onTestFinished, test, vi } from "vitest";
import { transform } from "../../bundlers/core/transform.js";
import esbuildPlugin from "../../bundlers/esbuild/index.js";
import vitePlugin from "../../bundlers/vite/index.js";
import check from "../../cli/check/index.js";
import { runCommandLine } from "../../cli/run.js";
import { checkOptions } from "../../compiler/options.js";
import { generatedDocument } from "../../runtime/index.js";
import { compiledMask } from "../../runtime/mask.js";
import { appWith } from "./app.js";
import { asTemplate, generateDocuments, lookupModule, TEXTS } from "./output.js";

const SHELVES = asTemplate(TEXTS.ShelvesDocument);
const CALLER = `import { graphql } from "./gql/gql"; export const found = graphql(${SHELVES});`;
const preset = { "src/gql/graphql.ts": await generateDocuments(), "src/gql/gql.ts": lookupModule() };

const compile = (
  file: string,
  code: string,
  options: object = { generated: "src/gql" },
  warn: (message: string) => void = () => {},
) => transform(join(process.cwd(), file), code, { ...checkOptions(options), warn })?.code ?? code;

function warnings() {
  const warn = vi.spyOn(console, "warn").mockImplementation(() => {});
  onTestFinished(() => warn.mockRestore());
  return () => warn.mock.calls.flat().join("\n");
}

test("every line keeps its number, and compiling twice changes nothing more", () => {
  const files = { ...preset, "src/main.ts": CALLER };
  appWith(files);
  for (const [file, code] of Object.entries(files)) {
    const once = compile(file, code);
    expect([once === code, once.split("\n").length, compile(file, once)]).toEqual([
      false,
      code.split("\n").length,
      once,
    ]);
  }
});

test.each([true, false])(
  "a call keeps its type for a host that checks types afterwards (typed map: %s)",
  (isTyped) => {
    const files = {
      "src/gql/graphql.ts": Object.keys(TEXTS)
        .map((name) => `export const ${name} = "${name}" as const;`)
        .join("\n"),
      "src/gql/gql.ts": lookupModule("graphql", TEXTS, isTyped),
      "src/main.ts": `${CALLER}\nexport const name: "ShelvesDocument" = found;`,
      "src/uncompiled.ts": `${CALLER}\nexport const name: "ShelvesDocument" = found;`,
    };
    const app = appWith(files);
    app.write({
      "src/main.ts": compile("src/main.ts", files["src/main.ts"]),
      "src/gql/gql.ts": compile("src/gql/gql.ts", files["src/gql/gql.ts"]),
    });
    app.write({
      "src/runtime.d.ts": "export function generatedKey(source: unknown): string;",
    });
    const program = ts.createProgram(["src/main.ts", "src/uncompiled.ts"].map(app.path), {
      strict: true,
      types: [],
      lib: ["lib.es2020.d.ts"],
      skipLibCheck: true,
      paths: { "gql-aot/runtime": [app.path("src/runtime.d.ts")] },
    });
    expect(ts.getPreEmitDiagnostics(program).map(({ messageText }) => messageText)).toEqual([]);
  },
);

test.each([
  [
    "src/App.vue",
    `<script setup lang="ts">\nimport { graphql } from "./gql/gql";\nconst q = graphql(${SHELVES});\n</script>`,
  ],
  [
    "src/App.svelte",
    `<script>\nimport { graphql } from "./gql/gql";\nconst q = graphql(${SHELVES});\n</script>`,
  ],
])("the call in %s loses its text", (file, code) => {
  appWith(preset);
  expect(compile(file, code)).toMatch(/graphql\(\s*"#\w+-\w+"\)/);
});

test("the mask is precomputed", () => {
  appWith(preset);
  const [, json] = /'(\[3,"Shelf".*?)'/.exec(compile("src/gql/graphql.ts", preset["src/gql/graphql.ts"]))!;
  expect(compiledMask(generatedDocument(3, [json!]).definitions[0] as any)).toEqual([
    "id",
    ["books", ["id"]],
  ]);
  expect(() => generatedDocument(4, [])).toThrow(/upgrade/);
});

test("the preset's function in `sources` is warned of", () => {
  appWith(preset);
  const warn = vi.fn();
  compile("src/main.ts", CALLER, { sources: [{ module: "./gql/gql", exports: ["graphql"] }] }, warn);
  expect(warn.mock.calls).toEqual([
    [expect.stringMatching(/main\.ts:1:\d+: .*lack their fragments.*"generated"/)],
  ]);
});

test("the summary counts what was compiled, and says what was left", async () => {
  const app = appWith({
    ...preset,
    "src/gql/strings.ts":
      "class TypedDocumentString extends String {}\nexport const A = new TypedDocumentString(`query A { a }`);",
    "src/gql/odd.ts": 'export const B = { kind: "Document", definitions: [].concat([]) };',
    "src/main.ts": `${CALLER} export * from "./gql/strings"; export * from "./gql/odd";`,
  });
  const said = warnings();
  await build({
    absWorkingDir: app.root,
    entryPoints: [app.path("src/main.ts")],
    bundle: true,
    write: false,
    plugins: [esbuildPlugin({ generated: "src/gql", summary: true })],
  });
  expect(said()).toContain("4 generated documents and 1 call compiled. Left as it is:");
  expect(said()).toContain("src/gql/odd.ts:1:51: This document is not plain data.");
  expect(said()).toContain('src/gql/strings.ts:2:18: Documents of `documentMode: "string"`');
});

test("Vite's own aliases are followed", async () => {
  const app = appWith({ ...preset, "src/main.ts": CALLER.replace("./gql/gql", "~/gql/gql") });
  const [{ output }]: any = await viteBuild({
    root: app.root,
    configFile: false,
    logLevel: "silent",
    resolve: { alias: { "~": app.path("src") } },
    build: { write: false, lib: { entry: "src/main.ts", formats: ["es"] } },
    plugins: [vitePlugin({ generated: "src/gql" })],
  });
  expect([output[0].code.includes("Shelves"), output[0].code.includes("query Shelves")]).toEqual([
    true,
    false,
  ]);
});

test("`check` suggests the option, and warns of nothing", async () => {
  const app = appWith({ ...preset, "src/near.generated.ts": preset["src/gql/graphql.ts"] });
  const { stdout, exitCode } = await runCommandLine([check], ["check", "--max-warnings", "0"], app.root);
  expect([stdout, exitCode]).toEqual([
    expect.stringMatching(/Generated documents are in src\/gql, src\/near\.generated\.ts\..*"generated"/),
    0,
  ]);
});
