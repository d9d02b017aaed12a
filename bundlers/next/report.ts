// Reports on the browser's part of `next build`. The modules that do so are loaded on demand, as every Next process
// reads the config and they bring in a parser.
import { readdirSync, readFileSync, statSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { isBefore } from "../../compiler/host-version.js";
import type { CheckedBundlerOptions } from "../core/options.js";
import { ownFile } from "../core/own-files.js";
import { Bundle, isScriptOutput } from "../report/bundle.js";
import type * as Warning from "../report/warning.js";
import type * as Webpack from "../report/webpack.js";
import type { NextConfig } from "./config.js";

const load = <Module>(name: string): Module =>
  createRequire(import.meta.url)(ownFile(`dist/cjs/bundlers/report/${name}.js`)) as Module;

export function webpackReportPlugin(
  options: CheckedBundlerOptions,
  { transpilePackages = [] }: NextConfig,
): object {
  const packages = [...options.packages, ...transpilePackages];
  return {
    apply: (compiler: Webpack.ReportingCompiler) =>
      load<typeof Webpack>("webpack").reportBuilds(compiler, { ...options, packages }),
  };
}

const NO_MODULES =
  "Turbopack does not show its modules to plugins. To learn what keeps the parser, build once with webpack: " +
  "`next build --webpack`, or before Next 16 without `--turbopack`.";

function checkStaticFiles(distDir: string, options: CheckedBundlerOptions): void {
  const bundle = new Bundle(distDir);
  const folder = join(distDir, "static");
  for (const name of readdirSync(folder, { recursive: true, encoding: "utf8" }).filter(isScriptOutput)) {
    const path = join(folder, name);
    // A route such as /next.js has a folder of that name.
    if (statSync(path).isFile()) bundle.addOutput(join("static", name), readFileSync(path));
  }
  if (bundle.parserOutputs.size === 0) return;
  const message = load<typeof Warning>("warning").parserWarning(bundle, [], NO_MODULES);
  if (options.keptParser === "error") throw new Error(message);
  console.warn(message);
}

/** Under Turbopack only the output can be seen, through a hook that older versions of Next lack. */
export function withTurbopackReport(
  config: NextConfig,
  options: CheckedBundlerOptions,
  version?: string,
): NextConfig {
  if (!process.env.TURBOPACK || isBefore(version, 15, 5) || options.keptParser === "ignore") return config;
  const userHook = config.compiler?.runAfterProductionCompile;
  return {
    ...config,
    compiler: {
      ...config.compiler,
      async runAfterProductionCompile(build) {
        checkStaticFiles(build.distDir, options);
        await userHook?.(build);
      },
    },
  };
}
