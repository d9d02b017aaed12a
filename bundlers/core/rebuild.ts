// Keeps a Rollup or Vite build fresh when the registered fragments change, in watch mode or with a reused cache.
import type { Compilation } from "./compilation.js";
import { apartFrom } from "./dependencies.js";

interface Watching {
  addWatchFile(path: string): void;
}

export function watchDependencies(
  compilation: Compilation,
  context: Watching,
  outputs: readonly string[] = [],
): void {
  const { files, folders } = apartFrom(outputs, compilation.dependencies());
  for (const path of [...files, ...folders]) context.addWatchFile(path);
}

/** The answer to `shouldTransformCachedModule`, where `null` leaves it to the other plugins. */
export function hasStaleFragments(compilation: Compilation, meta: Record<string, unknown>): true | null {
  const { gqlAotFragments } = meta;
  return gqlAotFragments !== undefined && gqlAotFragments !== compilation.fragments().hash ? true : null;
}
