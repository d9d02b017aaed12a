// What a build says once its output is known: a summary, and who keeps the parser.
import type { CheckedBundlerOptions } from "../core/options.js";
import type { Bundle } from "./bundle.js";
import { findKeepers } from "./keepers.js";
import { summaryOf } from "./summary.js";
import { parserWarning } from "./warning.js";

export interface Reporter {
  warn(message: string): void;
  error(message: string): void;
}

/** @param bundle Its outputs are left out unless the build is one for production and for a browser. */
export function report(bundle: Bundle, options: CheckedBundlerOptions, reporter: Reporter): void {
  // Not on standard output, where a bundler may be writing the bundle or its statistics.
  if (options.summary) console.warn(summaryOf(bundle, options));
  if (options.keptParser === "ignore" || bundle.parserOutputs.size === 0) return;
  reporter[options.keptParser](parserWarning(bundle, findKeepers(bundle, options)));
}
