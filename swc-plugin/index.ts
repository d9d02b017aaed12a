// The public `gql-aot/swc`.
import { resolveFragments } from "../compiler/fragments/index.js";
import { checkOptions, type Options } from "../compiler/options.js";
import { type WasmOptions, wasmOptions, wasmPath } from "./config.js";
import { checkHost, type Host } from "./hosts.js";

export type { WasmOptions };

export interface SwcOptions extends Options {
  /** The package that will load the plugin, where both are installed. `"any"` skips the check of its version. */
  host?: Host;
}

const WATCH_ARGUMENT = /^(--watch(All)?(=true)?|-w|watch|serve|dev)$/;

/** Hosts do not tell a config whether they will watch, so this errs towards yes. */
const mayWatch = (): boolean =>
  process.env.NODE_ENV === "development" ||
  process.argv.slice(2).some((argument) => WATCH_ARGUMENT.test(argument));

/** An entry for `jsc.experimental.plugins`. */
export function swcPlugin(options: SwcOptions = {}): [path: string, options: WasmOptions] {
  const checked = checkOptions(options, ["host"]);
  checkHost(options.host, process.cwd());
  // Options are fixed once a host starts, so in a watcher the table would go stale. Apollo's registry never does.
  const resolvesGlobs = checked.fragmentGlobs.length > 0 && !mayWatch();
  const { strict, sources, fragments } = options;
  const table = resolvesGlobs
    ? resolveFragments({ strict, sources, fragments }).table
    : checked.fragmentTable;
  return [wasmPath, wasmOptions(checked, table)];
}
