import { resolveFragments, type ResolvedFragments } from "../compiler/fragments/index.js";
import type { Options } from "../compiler/options.js";

export type Dependencies = Pick<ResolvedFragments, "files" | "missing" | "folders">;

/**
 * What a host must watch for the registered fragments to stay fresh. That is known even while they are broken, so
 * that a watcher tries again once they are mended.
 */
export function fragmentDependencies(options: Options, cwd: string, build?: object): Dependencies {
  try {
    return resolveFragments(options, cwd, build);
  } catch (error) {
    const { dependencies } = error as { dependencies?: Dependencies };
    if (!dependencies) throw error;
    return dependencies;
  }
}
