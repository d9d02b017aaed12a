// Real modules full of tags, from two public packages.
import { deepStrictEqual } from "node:assert";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { build, type Plugin } from "esbuild";
import type { DocumentNode } from "graphql";
import { globSync } from "tinyglobby";
import { cacheFolder, fetchPackage } from "./packages.js";

export interface Corpus {
  name: string;
  root: string;
  /** Absolute paths of the modules that export documents. */
  modules: string[];
}

/** A host under test. It is given each module that mentions `gql`, and may leave TypeScript's syntax in. */
export type Compile = (file: string, code: string) => string | Promise<string>;

function corpus(name: string, spec: string, globs: string[]): Corpus {
  const root = fetchPackage(spec);
  return { name, root, modules: globSync(globs, { cwd: root, absolute: true }).sort() };
}

export const peregrine = (): Corpus =>
  corpus("peregrine", "@magento/peregrine@15.7.3", ["lib/**/*.gql{,.ee,.ce}.js"]);
export const saleor = (): Corpus =>
  corpus("saleor", "@saleor/sdk@0.7.0", ["src/apollo/{fragments,queries,mutations}.ts"]);

/** One minified CommonJS bundle that exports each module's namespace. `gql` is graphql-tag's, without Apollo Client. */
export async function bundleCorpus({ root, modules }: Corpus, compile?: Compile): Promise<string> {
  const host: Plugin = {
    name: "host",
    setup({ onLoad, onResolve, resolve }) {
      // The one import that is not GraphQL: browser storage, which a module opens as it loads.
      onResolve({ filter: /^@magento\/peregrine\/lib\/util$/ }, ({ path }) => ({
        path,
        namespace: "storage",
      }));
      onLoad({ filter: /./, namespace: "storage" }, () => ({
        contents: "export class BrowserPersistence { getItem() {} }",
      }));
      onResolve({ filter: /^gql-aot\// }, ({ path, kind, resolveDir }) =>
        resolveDir.startsWith(root)
          ? resolve(path, { kind, resolveDir: join(cacheFolder, "..") })
          : undefined,
      );
      onLoad({ filter: /\.[jt]s$/ }, async ({ path }) => {
        const code = readFileSync(path, "utf8");
        if (!compile || !path.startsWith(root) || !code.includes("gql")) return undefined;
        return { contents: await compile(path, code), loader: path.endsWith(".ts") ? "ts" : "js" };
      });
    },
  };
  const { outputFiles } = await build({
    stdin: {
      contents: modules
        .map((file, index) => `export * as m${index} from ${JSON.stringify(file)};`)
        .join("\n"),
      resolveDir: root,
    },
    alias: { "@apollo/client": "graphql-tag", "@magento/peregrine": root },
    resolveExtensions: [".ee.js", ".ts", ".mjs", ".js"],
    define: { "process.env.NODE_ENV": '"production"', "globalThis.process": "undefined" },
    tsconfigRaw: {},
    bundle: true,
    minify: true,
    format: "cjs",
    write: false,
    logLevel: "error",
    plugins: [host],
  });
  return outputFiles[0]!.text;
}

/** Runs a bundle and finds each document among its exports, by path. */
export function documentsIn(bundle: string): Map<string, DocumentNode> {
  const module = { exports: {} };
  // Both packages give one name to several fragments, of which graphql-tag warns at length.
  new Function("module", "console", bundle)(module, { warn() {} });
  const documents = new Map<string, DocumentNode>();
  const collect = (value: unknown, path: string): void => {
    if ((value as DocumentNode | undefined)?.kind === "Document") documents.set(path, value as DocumentNode);
    else if (typeof value === "object" && value) {
      for (const [key, item] of Object.entries(value)) collect(item, `${path}.${key}`);
    }
  };
  collect(module.exports, "");
  return documents;
}

/** Throws unless every exported document equals graphql-tag's. Returns how many there are. */
export async function assertSameDocuments(corpus: Corpus, compile: Compile): Promise<number> {
  const expected = documentsIn(await bundleCorpus(corpus));
  const actual = documentsIn(await bundleCorpus(corpus, compile));
  deepStrictEqual([...actual.keys()], [...expected.keys()]);
  for (const [path, { definitions }] of expected) {
    deepStrictEqual({ path, definitions: actual.get(path)!.definitions }, { path, definitions });
  }
  return expected.size;
}

/** A message that only graphql-js's lexer holds. */
export const holdsParser = (bundle: string): boolean => bundle.includes("Unterminated string");
