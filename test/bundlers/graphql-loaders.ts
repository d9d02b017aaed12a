// Loads GraphQL files with gql-aot, and with the real graphql-tag/loader.
import { createRequire } from "node:module";
import { transformSync } from "esbuild";
import { graphqlModule } from "../../bundlers/core/graphql-module.js";
import * as runtime from "../../runtime/index.js";

const require = createRequire(import.meta.url);
const realLoader = require("graphql-tag/loader");
export const gql = require("graphql-tag");
gql.disableFragmentWarnings();

export type Files = Record<string, string>;

export function evaluate(files: Files, toCommonJs: (file: string, text: string) => string) {
  const loaded = new Map<string, any>([["gql-aot/runtime", { exports: runtime }]]);
  return function load(file: string) {
    if (!loaded.has(file)) {
      const module = { exports: {} };
      loaded.set(file, module);
      new Function("module", "require", toCommonJs(file, files[file]!))(module, load);
    }
    return loaded.get(file).exports;
  };
}

export const theirs = (files: Files) =>
  evaluate(files, (_, text) => realLoader.call({ cacheable() {} }, text))("main");
export const ours = (files: Files, table = {}) =>
  evaluate(
    files,
    (file, text) =>
      transformSync(graphqlModule(file, text, { fragmentTable: table }), { format: "cjs" }).code,
  )("main");

export const names = (document) => document.definitions.map(({ name }) => name.value).join();
