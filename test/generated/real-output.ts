// What a release of the real generator writes, in each of its styles, through each implementation.
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { transformSync } from "@babel/core";
import { format, type Options as Style } from "prettier";
import { globSync } from "tinyglobby";
import ts from "typescript";
import { beforeAll, describe, expect, test } from "vitest";
import { hosts, transformHost } from "../support/hosts.js";
import { createProject } from "../support/project.js";
import { appWith, bundle, run } from "./app.js";
import { generate, generatorFolder, type Output, type Release } from "./generator.js";
import { callsOf, IN_TEXT, SCHEMA, TEXTS } from "./library.js";

type Files = Record<string, string>;

interface Setup {
  sources: Files;
  /** Where the generator writes, and how. */
  path: string;
  output: Omit<Output, "documents">;
  generated: string;
  /** Prettier's, if the output is formatted. */
  style?: Style;
  /** How often the bundle holds the fragment `Book` as tuples. */
  copies: number;
}

const MAIN = `import * as calls from "./calls"; import * as exported from "./gql/graphql";
  export const documents = { ...calls };
  export const strangers = Object.values(calls).filter((found) => !Object.values<unknown>(exported).includes(found));`;

const client = (output: Partial<Output> = {}, callee = "graphql"): Setup => ({
  sources: { "src/calls.ts": callsOf(TEXTS, "./gql", callee), "src/main.ts": MAIN },
  path: "src/gql/",
  output: { preset: "client", ...output },
  generated: "src/gql",
  copies: 1,
});

const GRAPHQL_FILES = Object.fromEntries(
  Object.entries(TEXTS).map(([name, text]) => [`src/${name}.graphql`, text]),
);
const plugins = ["typescript-operations", "typed-document-node"];

const oneFile = (config: object = {}): Setup => ({
  sources: { ...GRAPHQL_FILES, "src/main.ts": 'export * from "./api";' },
  path: "src/api.ts",
  output: { plugins, config },
  generated: "src/api.ts",
  copies: 1,
});

const NEAR_FILES: Setup = {
  sources: {
    ...GRAPHQL_FILES,
    "src/main.ts": 'export * from "./Book.generated"; export * from "./Shelves.generated";',
  },
  path: "src/",
  output: { preset: "near-operation-file", presetConfig: { baseTypesPath: "~types" }, plugins },
  generated: "src/**/*.generated.ts",
  copies: 2,
};

const NO_SEMICOLONS = { semi: false, singleQuote: true };

export const PRESET_SETUPS: Record<string, Setup> = {
  "the client preset": client(),
  gqlTagName: client({ presetConfig: { gqlTagName: "gql", fragmentMasking: false } }, "gql"),
  persistedDocuments: client({ presetConfig: { persistedDocuments: true } }),
  replaceDocumentWithHash: client({
    presetConfig: { persistedDocuments: { mode: "replaceDocumentWithHash" } },
  }),
  "documentMode string": { ...client({ config: { documentMode: "string" } }), copies: 0 },
  "imports for ES modules": client({ config: { useTypeImports: true, emitLegacyCommonJSImports: false } }),
  Prettier: { ...client(), style: {} },
  "Prettier without semicolons": { ...client(), style: NO_SEMICOLONS },
  "typed-document-node": oneFile(),
  "documentMode documentNode": oneFile({ documentMode: "documentNode" }),
  "near-operation-file": NEAR_FILES,
};

/** For a release that spreads the `definitions` of fragments. */
export const SPREADING_SETUPS: Record<string, Setup> = {
  "typed-document-node": oneFile(),
  dedupeFragments: oneFile({ dedupeFragments: true }),
  "Prettier without semicolons": { ...oneFile(), style: NO_SEMICOLONS },
};

/** Each setup's files, with those that one run of the generator adds. */
async function generateAll(release: Release, setups: Setup[]): Promise<Files[]> {
  const project = createProject({ "schema.graphql": SCHEMA });
  try {
    const outputs: Record<string, Output> = {};
    for (const [index, { sources, path, output }] of setups.entries()) {
      for (const [file, code] of Object.entries(sources)) project.write({ [`${index}/${file}`]: code });
      outputs[`${index}/${path}`] = { ...output, documents: `${index}/src/{calls.ts,*.graphql}` };
    }
    await generate(project, outputs, release);
    const all: Files[] = [];
    for (const [index, { sources, style }] of setups.entries()) {
      // The checkout's would keep the imports of types.
      const files: Files = { "tsconfig.json": "{}" };
      for (const file of globSync("**/*.ts", { cwd: project.path(`${index}`) })) {
        const code = readFileSync(project.path(`${index}/${file}`), "utf8");
        files[file] = style && !sources[file] ? await format(code, { ...style, filepath: file }) : code;
      }
      all.push(files);
    }
    return all;
  } finally {
    project.remove();
  }
}

const TYPED_USE = `import type { ResultOf } from "@graphql-typed-document-node/core";
  import { Book, Rename } from "./calls"; import { useFragment } from "./gql";
  export const title = (result: ResultOf<typeof Rename>): number => useFragment(Book, result.rename).title;`;

function typeErrors(file: string): string[] {
  const program = ts.createProgram([file], {
    strict: true,
    skipLibCheck: true,
    types: [],
    lib: ["lib.es2022.d.ts"],
    module: ts.ModuleKind.Preserve,
  });
  return ts
    .getPreEmitDiagnostics(program)
    .map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, " "));
}

export function describeOutput(release: Release, setups: Record<string, Setup>): void {
  const names = Object.keys(setups);
  let all: Files[];
  const filesOf = (name: string): Files => all[names.indexOf(name)]!;

  describe(`${release}`, () => {
    beforeAll(async () => void (all = await generateAll(release, Object.values(setups))));

    describe.each(hosts)("$name", (host) => {
      test.each(names)("%s gives the same documents, without texts or copies", async (name) => {
        const { generated, copies } = setups[name]!;
        const app = appWith(filesOf(name));
        const [plain, compiled] = [await bundle(app), await bundle(app, host, { generated })];
        expect(JSON.stringify(run(plain))).toContain("Book");
        expect(JSON.stringify(run(compiled))).toBe(JSON.stringify(run(plain)));
        expect(structuredClone(run(compiled))).toStrictEqual(structuredClone(run(plain)));
        expect(run(compiled).strangers ?? []).toEqual([]);
        expect(compiled).not.toContain(IN_TEXT);
        expect(compiled).not.toMatch(/kind"?: ?"Name", ?"?value"?: ?"/);
        expect(compiled.split('[3,"Book"').length - 1).toBe(copies);
      });
    });

    test.runIf("the client preset" in setups).for(hosts)(
      "the preset's optimiser may run after $name",
      async (host) => {
        const require = createRequire(join(generatorFolder(release), "package.json"));
        const { babelOptimizerPlugin } = require("@graphql-codegen/client-preset");
        const files = filesOf("the client preset");
        const app = appWith(files);
        const filename = app.path("src/calls.ts");
        const ours = await host.compile(filename, files["src/calls.ts"]!, { generated: "src/gql" });
        const plugins = [
          [babelOptimizerPlugin, { artifactDirectory: app.path("src/gql"), gqlTagName: "graphql" }],
        ];
        const both = transformSync(ours, { filename, plugins, configFile: false })!.code;
        expect(both).toMatch(/graphql\(\s*"#\w+-\w+"\)/);
      },
    );

    test.runIf("the client preset" in setups)(
      "a host that checks types after us finds the same",
      async () => {
        const files = filesOf("the client preset");
        const app = appWith({ ...files, "src/use.ts": TYPED_USE });
        for (const [file, code] of Object.entries(files)) {
          app.write({ [file]: await transformHost.compile(app.path(file), code, { generated: "src/gql" }) });
        }
        // The package's own types are not built for tests.
        const errors = typeErrors(app.path("src/use.ts")).filter(
          (error) => !error.includes("gql-aot/runtime"),
        );
        expect(errors).toEqual(["Type 'string' is not assignable to type 'number'."]);
      },
    );
  });
}
