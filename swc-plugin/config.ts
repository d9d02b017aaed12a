// What any SWC host needs to load the plugin. Whether the host can load it is for the caller to say.
import { fileURLToPath } from "node:url";
import type { CheckedOptions, FragmentTable } from "../compiler/options.js";

/** For Turbopack, which takes no absolute path. */
export const WASM_SPECIFIER = "gql-aot/swc-plugin/gql_aot.wasm";

const isBuilt = /\/dist\/(esm|cjs)\/swc-plugin\/[^/]+$/.test(import.meta.url);

export const wasmPath: string = fileURLToPath(
  new URL(isBuilt ? "../../../swc-plugin/gql_aot.wasm" : "gql_aot.wasm", import.meta.url),
);

/** Plain JSON. The plugin reads no files, so `fragments` is always the table. */
export type WasmOptions = {
  strict: boolean;
  sources: { module: string; exports: string[] }[];
  fragments: FragmentTable;
};

export function wasmOptions(
  { strict, sources }: Pick<CheckedOptions, "strict" | "sources">,
  fragments: FragmentTable,
): WasmOptions {
  return {
    strict,
    sources: [...sources].map(([module, exports]) => ({ module, exports: [...exports] })),
    fragments,
  };
}
