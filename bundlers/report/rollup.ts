// Reads a build of Rollup, Rolldown or Vite.
import { isAbsolute } from "node:path";
import { isComponentFile } from "../../compiler/script-blocks.js";
import { type Bundle, type BundledFile, isScriptOutput } from "./bundle.js";

export interface ModuleGraph {
  getModuleIds(): Iterable<string>;
  getModuleInfo(id: string): {
    isEntry: boolean;
    importedIds: readonly string[];
    dynamicallyImportedIds: readonly string[];
  } | null;
}

interface Chunk {
  type: "chunk";
  code: string;
  modules: Record<string, { renderedLength: number; renderedExports: readonly string[] }>;
}

export type Outputs = Record<string, Chunk | { type: "asset"; source: string | Uint8Array }>;

export function readOutputs(bundle: Bundle, outputs: Outputs): void {
  for (const [name, output] of Object.entries(outputs)) {
    if (output.type === "chunk") bundle.addOutput(name, output.code);
    else if (isScriptOutput(name)) bundle.addOutput(name, output.source);
  }
}

/** Returns the files of this graph. */
export function readModules(bundle: Bundle, graph: ModuleGraph, outputs: Outputs): BundledFile[] {
  const ids = [...graph.getModuleIds()];
  for (const id of ids) {
    const { isEntry = false, importedIds = [], dynamicallyImportedIds = [] } = graph.getModuleInfo(id) ?? {};
    bundle.file(id).isEntry ||= isEntry;
    for (const imported of [...importedIds, ...dynamicallyImportedIds]) bundle.addImport(id, imported);
  }
  for (const output of Object.values(outputs)) {
    if (output.type !== "chunk") continue;
    for (const [id, { renderedLength, renderedExports }] of Object.entries(output.modules)) {
      // The exports of a module that a plugin derived from a file are not that file's.
      const isWholeFile = isAbsolute(id) && !id.includes("?") && !isComponentFile(id);
      if (renderedLength > 0) bundle.keep(id, isWholeFile ? renderedExports : undefined);
    }
  }
  return ids.map((id) => bundle.file(id));
}
