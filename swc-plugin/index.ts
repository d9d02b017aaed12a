// The public `gql-aot/swc`.
import { tableUnlessWatching } from "../compiler/fragments/index.js";
import { checkOptions, type Options } from "../compiler/options.js";
import { type WasmOptions, wasmOptions, wasmPath } from "./config.js";
import { generatedTable } from "./generated.js";
import { checkHost, type Host } from "./hosts.js";
import { warnOfMisnamedSources } from "./misnamed-source.js";

export type { WasmOptions };

export interface SwcOptions extends Options {
  /** The package that will load the plugin, where both are installed. `"any"` skips the check of its version. */
  host?: Host;
}

/** An entry for `jsc.experimental.plugins`. */
export function swcPlugin(options: SwcOptions = {}): [path: string, options: WasmOptions] {
  const checked = checkOptions(options, ["host"]);
  checkHost(options.host, process.cwd());
  warnOfMisnamedSources(checked, process.cwd());
  const { strict, sources, fragments } = options;
  const forWasm = wasmOptions(checked, tableUnlessWatching({ strict, sources, fragments }));
  if (checked.generatedGlobs.length > 0)
    forWasm.generated = generatedTable(checked.generatedGlobs, process.cwd());
  return [wasmPath, forWasm];
}
