// The Wasm plugin reads no files, so it is told which ones are generated, and which imports are the preset's function.
import { existsSync, readFileSync, realpathSync } from "node:fs";
import { dirname, relative, resolve } from "node:path";
import { findTextCalls } from "../compiler/generated/calls.js";
import { generatedFiles } from "../compiler/generated/files.js";
import { follow } from "../compiler/generated/follow.js";
import type { Imported } from "../compiler/generated/imported.js";
import { NAMED_DEFINITION } from "../compiler/generated/telltales.js";
import { Disk } from "../compiler/fragments/disk.js";
import { matchGlobs } from "../compiler/fragments/glob.js";
import { scanModule } from "../compiler/module/scan.js";
import { languageOf, parseModule } from "../compiler/parse-module.js";

export type GeneratedTable = {
  /** Where a relative file name starts. SWC reads its own once, and misses a later `process.chdir`. */
  cwd: string;
  /** Absolute paths, each in every spelling that a host is likely to give it. */
  files: string[];
  /** `module` is a bare specifier, or the absolute path that a relative one comes to, with no extension added. */
  functions: { module: string; path: string[] }[];
};

const SCRIPTS = "**/*.{cjs,cts,js,jsx,mjs,mts,ts,tsx}";

const isRelative = (specifier: string): boolean => /^\.\.?(\/|$)/.test(specifier);

/** The working directory as the shell spells it, which may go through a symlink. */
function shellFolder(cwd: string): string {
  const { PWD = cwd } = process.env;
  return existsSync(PWD) && realpathSync.native(PWD) === realpathSync.native(cwd) ? PWD : cwd;
}

/** A later file that has the function by an import that no file has now keeps its texts, and works as before. */
export function generatedTable(globs: readonly string[], cwd: string): GeneratedTable {
  const files = generatedFiles(globs, cwd);
  const shellCwd = shellFolder(cwd);
  /** Some hosts resolve symlinks and some do not, and the plugin cannot. */
  const namesOf = (file: string): string[] => [
    ...new Set([file, realpathSync.native(file), resolve(shellCwd, relative(cwd, file))]),
  ];
  /** One alias can mean different modules in the packages of a workspace. */
  const isPresetEverywhere = new Map<string, boolean>();

  function addImport(importer: string, callee: Imported): void {
    const { specifier, path } = callee;
    const module = isRelative(specifier) ? resolve(dirname(importer), specifier) : specifier;
    const entry = JSON.stringify({ module, path });
    if (isPresetEverywhere.get(entry) === false) return;
    const { lookupFile } = follow(importer, callee);
    isPresetEverywhere.set(entry, !!lookupFile && files.has(lookupFile));
  }

  for (const file of matchGlobs([SCRIPTS], cwd, new Disk())) {
    const code = files.has(file) ? "" : readFileSync(file, "utf8");
    if (!NAMED_DEFINITION.test(code)) continue;
    const calls = findTextCalls(scanModule(parseModule(code, languageOf(file)!, "js").program));
    for (const { callee } of calls) for (const name of namesOf(file)) addImport(name, callee);
  }
  const functions = [...isPresetEverywhere].flatMap(([entry, isPreset]) => (isPreset ? [entry] : []));
  return {
    cwd,
    files: [...new Set(matchGlobs(globs, cwd, new Disk()).flatMap(namesOf))],
    functions: functions.sort().map((entry) => JSON.parse(entry)),
  };
}
