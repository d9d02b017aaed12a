// What any SWC host needs to load the plugin. Whether the host can load it is for the caller to say.
import { join } from "node:path";
import type { CheckedOptions, FragmentTable } from "../compiler/options.js";
import { packageRoot } from "../compiler/package-root.js";
import type { GeneratedTable } from "./generated.js";

/** For Turbopack, which takes no absolute path. */
export const WASM_SPECIFIER = "gql-aot/swc-plugin/gql_aot.wasm";

export const wasmPath: string = join(packageRoot, "swc-plugin/gql_aot.wasm");

/** Plain JSON. The plugin reads no files, so `fragments` is always the table. */
export type WasmOptions = {
  strict: boolean;
  sources: { module: string; exports: string[] }[];
  fragments: FragmentTable;
  generated?: GeneratedTable;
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
