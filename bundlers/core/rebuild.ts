// Keeps a Rollup or Vite build fresh when the registered fragments change, in watch mode or with a reused cache.
import { sep } from "node:path";
import type { Compilation } from "./compilation.js";

interface Watching {
  addWatchFile(path: string): void;
}

const contains = (folder: string, path: string): boolean => (path + sep).startsWith(folder + sep);

/** @param outputs A folder is watched with all below it, so one that holds the output would start builds for ever. */
export function watchDependencies(
  compilation: Compilation,
  context: Watching,
  outputs: readonly string[] = [],
): void {
  const { files, folders } = compilation.dependencies();
  for (const path of [...files, ...folders]) {
    const touchesOutput = outputs.some((output) => contains(path, output) || contains(output, path));
    if (!touchesOutput) context.addWatchFile(path);
  }
}

/** The answer to `shouldTransformCachedModule`, where `null` leaves it to the other plugins. */
export function hasStaleFragments(compilation: Compilation, meta: Record<string, unknown>): true | null {
  const { gqlAotFragments } = meta;
  return gqlAotFragments !== undefined && gqlAotFragments !== compilation.fragments().hash ? true : null;
}
