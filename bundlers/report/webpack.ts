// Reads a build of webpack or Rspack, from its statistics, which are alike in all their versions.
import { isComponentFile } from "../../compiler/script-blocks.js";
import type { CheckedBundlerOptions } from "../core/options.js";
import { webpackAliases } from "../core/webpack-aliases.js";
import { Bundle, isScriptOutput } from "./bundle.js";
import { report } from "./index.js";

interface ModuleStats {
  identifier?: string;
  chunks?: unknown[];
  usedExports?: boolean | string[] | null;
  reasons?: { type?: string; moduleIdentifier?: string | null; resolvedModuleIdentifier?: string | null }[];
  /** Those that were concatenated into this one. */
  modules?: ModuleStats[];
}

interface Stats {
  modules?: ModuleStats[];
  children?: Stats[];
}

interface Compilation {
  compiler: unknown;
  assets: Record<string, { source(): string | Uint8Array }>;
  warnings: { push(warning: Error): unknown };
  errors: { length: number; push(error: Error): unknown };
  getStats(): { toJson(options: object): Stats };
}

export interface ReportingCompiler {
  context: string;
  options: {
    mode?: string;
    resolve?: { alias?: unknown };
    target?: unknown;
    externalsPresets?: { web?: boolean; node?: boolean };
  };
  hooks: { afterCompile: { tap(name: string, callback: (compilation: Compilation) => void): void } };
}

const STATS = {
  all: false,
  children: true,
  modules: true,
  cached: true,
  cachedModules: true,
  dependentModules: true,
  nestedModules: true,
  orphanModules: true,
  ids: true,
  reasons: true,
  usedExports: true,
  maxModules: Infinity,
};

/** An identifier is `type|loader!loader!path?query|layer`, of which only the path is always there. */
const pathIn = (identifier: string): string =>
  identifier
    .slice(identifier.lastIndexOf("!") + 1)
    .replace(/^[\w/-]+(?<!^\/.*)\|/, "")
    .replace(/\|.*| [\da-f]{20,}$/, "");

function readModule(bundle: Bundle, module: ModuleStats, isConcatenated = false): void {
  const { identifier, chunks = [], usedExports, reasons = [], modules = [] } = module;
  if (!identifier) return;
  const id = pathIn(identifier);
  const file = bundle.file(id);
  for (const { type, moduleIdentifier, resolvedModuleIdentifier } of reasons) {
    const importer = resolvedModuleIdentifier ?? moduleIdentifier;
    if (importer) bundle.addImport(pathIn(importer), id);
    else if (type?.includes("entry")) file.isEntry = true;
  }
  const names = Array.isArray(usedExports) && !isComponentFile(file.path) ? usedExports : undefined;
  file.takenExports = usedExports === false ? [] : names;
  if (isConcatenated || chunks.length > 0) bundle.keep(id, names);
  for (const inner of modules) readModule(bundle, inner, true);
}

function readModules(bundle: Bundle, { modules = [], children = [] }: Stats): void {
  for (const module of modules) readModule(bundle, module);
  for (const child of children) readModules(bundle, child);
}

/** webpack 4 has no presets, and takes one target. */
function isProductionForBrowser({
  mode = "production",
  target,
  externalsPresets,
}: ReportingCompiler["options"]): boolean {
  const isWeb = externalsPresets
    ? externalsPresets.web && !externalsPresets.node
    : String(target).startsWith("web");
  return mode === "production" && !!isWeb;
}

/** Hosts print the stack, where ours would say nothing. */
const withoutStack = (message: string): Error => Object.assign(new Error(message), { stack: "" });

export function reportBuilds(compiler: ReportingCompiler, options: CheckedBundlerOptions): void {
  compiler.hooks.afterCompile.tap("gql-aot", (compilation) => {
    // A child compiler's modules and assets are its parent's too.
    if (compilation.compiler !== compiler || compilation.errors.length > 0) return;
    const bundle = new Bundle(compiler.context, webpackAliases(compiler.options.resolve?.alias));
    if (options.keptParser !== "ignore" && isProductionForBrowser(compiler.options)) {
      for (const name of Object.keys(compilation.assets).filter(isScriptOutput)) {
        bundle.addOutput(name, compilation.assets[name]!.source());
      }
    }
    // Statistics are slow to make for a large app.
    if (!options.summary && bundle.parserOutputs.size === 0) return;
    readModules(bundle, compilation.getStats().toJson(STATS));
    report(bundle, options, {
      warn: (message) => compilation.warnings.push(withoutStack(message)),
      error: (message) => compilation.errors.push(withoutStack(message)),
    });
  });
}
