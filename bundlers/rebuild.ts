// Keeps a Rollup or Vite build fresh when the registered fragments change, in watch mode or with a reused cache.
import type { TransformResult } from "unplugin";
import type { Compilation } from "./compilation.js";

interface Watching {
  addWatchFile(path: string): void;
}

export interface RebuildHooks {
  buildStart(this: Watching): void;
  shouldTransformCachedModule(module: { meta: Record<string, unknown> }): true | null;
}

/** Notes on a compiled module which fragments it was compiled with. */
export function withFragmentHash(compilation: Compilation, result: TransformResult): TransformResult {
  if (!result) return result;
  return Object.assign(result, { meta: { gqlAotFragments: compilation.fragments().hash } });
}

export function watchDependencies(compilation: Compilation, context: Watching): void {
  const { files, folders } = compilation.dependencies();
  for (const path of [...files, ...folders]) context.addWatchFile(path);
}

export const rebuildHooks = (compilation: Compilation): RebuildHooks => ({
  buildStart() {
    compilation.refresh();
    watchDependencies(compilation, this);
  },
  shouldTransformCachedModule: ({ meta: { gqlAotFragments } }) =>
    gqlAotFragments !== undefined && gqlAotFragments !== compilation.fragments().hash ? true : null,
});
