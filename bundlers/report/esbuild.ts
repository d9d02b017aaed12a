// Reads a build of esbuild, from its metafile.
import { existsSync, readFileSync, realpathSync } from "node:fs";
import { relative, resolve } from "node:path";
import type { BuildOptions, BuildResult, Metafile, PartialMessage, PluginBuild } from "esbuild";
import { isComponentFile } from "../../compiler/script-blocks.js";
import { installedExcept } from "../core/files.js";
import type { CheckedBundlerOptions } from "../core/options.js";
import { Bundle, isScriptOutput } from "./bundle.js";
import { report } from "./index.js";

const TAKEN_FIRST = "Put gql-aot before the plugin that loads this file, as esbuild lets only one do so.";
const COMPONENT = "Move them into a script, as esbuild lets only the component's own plugin load it.";
const ANGULAR_FIRST =
  "Use gql-aot/angular in place of gql-aot/esbuild, as Angular loads every script before other plugins can.";
const ANGULAR_WORKER = "Move them out of the web worker, as Angular bundles workers without plugins.";

const hasPlugin = ({ plugins = [] }: BuildOptions, name: string): boolean =>
  plugins.some((plugin) => plugin.name === name);

const isAngular = (config: BuildOptions): boolean => hasPlugin(config, "angular-compiler");

/** For a script that gql-aot was never offered. */
function remedyForMissed(config: BuildOptions): string {
  if (!isAngular(config)) return TAKEN_FIRST;
  return hasPlugin(config, "gql-aot/angular") ? ANGULAR_WORKER : ANGULAR_FIRST;
}

function isProductionForBrowser(config: BuildOptions): boolean {
  const { bundle, platform = "browser", define } = config;
  // Angular leaves NODE_ENV alone, and marks an optimised build in this way.
  if (isAngular(config) && define?.ngDevMode !== "false") return false;
  return (
    !!bundle &&
    platform === "browser" &&
    (define?.["process.env.NODE_ENV"] ?? "production").includes("production")
  );
}

function readModules(bundle: Bundle, { inputs, outputs }: Metafile): void {
  const idOf = (path: string): string => resolve(bundle.root, path);
  const lazy = new Set<string>();
  for (const [path, { imports }] of Object.entries(inputs)) {
    for (const imported of imports) {
      if (imported.external) continue;
      bundle.addImport(idOf(path), idOf(imported.path));
      (bundle.file(idOf(imported.path)).specifiers ??= new Set()).add(imported.original ?? imported.path);
      if (imported.kind === "dynamic-import") lazy.add(imported.path);
    }
  }
  for (const { entryPoint, inputs: parts } of Object.values(outputs)) {
    if (entryPoint && !lazy.has(entryPoint)) bundle.file(idOf(entryPoint)).isEntry = true;
    for (const [path, { bytesInOutput }] of Object.entries(parts)) {
      if (bytesInOutput > 0) bundle.keep(idOf(path), undefined);
    }
  }
}

function readOutputs(bundle: Bundle, { outputFiles, metafile }: BuildResult): void {
  for (const { path, contents } of outputFiles ?? []) {
    if (isScriptOutput(path) || path === "<stdout>") bundle.addOutput(relative(bundle.root, path), contents);
  }
  if (outputFiles) return;
  for (const [name, { inputs }] of Object.entries(metafile!.outputs)) {
    if (!isScriptOutput(name)) continue;
    // An output that went to standard output is on no disk, so the files that it was made of stand in.
    const isWritten = existsSync(resolve(bundle.root, name));
    const parts = isWritten ? [name] : Object.keys(inputs).filter((path) => inputs[path]!.bytesInOutput > 0);
    for (const path of parts.map((part) => resolve(bundle.root, part)).filter(existsSync)) {
      bundle.addOutput(name, readFileSync(path));
    }
  }
}

/** @param offered The files that esbuild has offered to the plugin. */
export function reportBuilds(
  build: PluginBuild,
  options: CheckedBundlerOptions,
  offered: ReadonlySet<string>,
): void {
  const config = build.initialOptions;
  config.metafile = true;
  const notCompiled = installedExcept(options.packages);
  build.onEnd((result) => {
    if (result.errors.length > 0 || !result.metafile) return undefined;
    const bundle = new Bundle(realpathSync(config.absWorkingDir ?? "."));
    if (isProductionForBrowser(config)) readOutputs(bundle, result);
    readModules(bundle, result.metafile);
    for (const file of bundle.files) {
      if (isComponentFile(file.path)) file.missedBecause = COMPONENT;
      else if (!offered.has(file.path) && !notCompiled.test(file.path))
        file.missedBecause = remedyForMissed(config);
    }
    const [warnings, errors]: [PartialMessage[], PartialMessage[]] = [[], []];
    report(bundle, options, {
      warn: (text) => warnings.push({ text }),
      error: (text) => errors.push({ text }),
    });
    return { warnings, errors };
  });
}
