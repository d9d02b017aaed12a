// The Wasm plugin reads no files, so it is told which ones are generated, and which imports are the preset's function.
import { readFileSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { findTextCalls } from "../compiler/generated/calls.js";
import { generatedFiles } from "../compiler/generated/files.js";
import { follow } from "../compiler/generated/follow.js";
import { NAMED_DEFINITION } from "../compiler/generated/telltales.js";
import { Disk } from "../compiler/fragments/disk.js";
import { matchGlobs } from "../compiler/fragments/glob.js";
import { scanModule } from "../compiler/module/scan.js";
import { languageOf, parseModule } from "../compiler/parse-module.js";

export type GeneratedTable = {
  /** Absolute paths. */
  files: string[];
  /** `module` is a bare specifier, or the absolute path that a relative one comes to, with no extension added. */
  functions: { module: string; path: string[] }[];
};

const SCRIPTS = "**/*.{cjs,cts,js,jsx,mjs,mts,ts,tsx}";

/** A later file that has the function by an import that no file has now keeps its texts, and works as before. */
export function generatedTable(globs: readonly string[], cwd: string): GeneratedTable {
  const files = generatedFiles(globs, cwd);
  /** One alias can mean different modules in the packages of a workspace. */
  const isPresetEverywhere = new Map<string, boolean>();
  for (const file of matchGlobs([SCRIPTS], cwd, new Disk())) {
    const code = files.has(file) ? "" : readFileSync(file, "utf8");
    if (!NAMED_DEFINITION.test(code)) continue;
    for (const { callee } of findTextCalls(scanModule(parseModule(code, languageOf(file)!, "js").program))) {
      const { specifier, path } = callee;
      const module = /^\.\.?(\/|$)/.test(specifier) ? resolve(dirname(file), specifier) : specifier;
      const entry = JSON.stringify({ module, path });
      const { lookupFile } = follow(file, callee);
      isPresetEverywhere.set(
        entry,
        (isPresetEverywhere.get(entry) ?? true) && !!lookupFile && files.has(lookupFile),
      );
    }
  }
  const functions = [...isPresetEverywhere].flatMap(([entry, isPreset]) => (isPreset ? [entry] : []));
  return { files: [...files.atStart], functions: functions.sort().map((entry) => JSON.parse(entry)) };
}
