import { createRequire } from "node:module";
import type * as Fragments from "../../compiler/fragments/index.js";
import { isBefore, warnOnce } from "../../compiler/host-version.js";
import type { CheckedOptions, FragmentTable, Options } from "../../compiler/options.js";
import { WASM_SPECIFIER, type WasmOptions, wasmOptions } from "../../swc-plugin/config.js";
import { ownFile } from "../core/own-files.js";

const TESTED = "Next 16.4 and 16.5";
const WAY_OUT = 'Remove `engine: "wasm"` to use the loader, which emits the same documents.';

function checkHost(version: string | undefined): void {
  if (isBefore(version, 16, 4)) {
    throw new Error(
      `gql-aot: Next ${version} cannot load the Wasm plugin, which is for ${TESTED}. ${WAY_OUT}`,
    );
  }
  if (version !== undefined && !isBefore(version, 16, 6)) {
    warnOnce(`The Wasm plugin is tested with ${TESTED}, and may fail in Next ${version}. ${WAY_OUT}`);
  }
}

/** The second variable marks the server of `next dev`, whatever NODE_ENV the user gave it. */
const mayWatch = (): boolean => process.env.NODE_ENV !== "production" || !!process.env.__NEXT_DEV_SERVER;

/** `undefined` if only the loader can keep the table fresh, or report what is wrong with it. */
function fixedTable(
  options: Options,
  { fragmentGlobs, fragmentTable }: CheckedOptions,
): FragmentTable | undefined {
  if (fragmentGlobs.length === 0) return fragmentTable;
  if (mayWatch()) return undefined;
  // Loaded on demand, as every Next process reads the config and the index brings in a parser.
  const index = ownFile("dist/cjs/compiler/fragments/index.js");
  const { resolveFragments } = createRequire(import.meta.url)(index) as typeof Fragments;
  try {
    return resolveFragments(options).table;
  } catch {
    // `next start` reads the config too, often where the sources are gone. In a build, the loader throws this again.
    return undefined;
  }
}

/** The entry for `experimental.swcPlugins`, or `undefined` if the loader has to stand in. */
export function wasmPluginFor(
  options: Options,
  checked: CheckedOptions,
  version?: string,
): [string, WasmOptions] | undefined {
  checkHost(version);
  // Only the loader can follow an import to the client preset's function as files come and go.
  if (checked.generatedGlobs.length > 0) return undefined;
  const table = fixedTable(options, checked);
  return table && [WASM_SPECIFIER, wasmOptions(checked, table)];
}
