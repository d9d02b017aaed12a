// Keeps a Rollup or Vite build fresh when the registered fragments change, in watch mode or with a reused cache.
import type { Compilation } from "./compilation.js";

interface Watching {
  addWatchFile(path: string): void;
}

export interface RebuildHooks {
  buildStart(this: Watching): void;
  shouldTransformCachedModule(module: { meta: Record<string, unknown> }): true | null;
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
