import { sep } from "node:path";
import { type Dependencies, dependenciesOf, resolveFragments } from "../../compiler/fragments/index.js";
import type { Options } from "../../compiler/options.js";

export type { Dependencies };

/**
 * What a host must watch for the registered fragments to stay fresh. That is known even while they are broken, so
 * that a watcher tries again once they are mended. The error is reported by the modules that need them.
 */
export function fragmentDependencies(options: Options, cwd: string, build?: object): Dependencies {
  try {
    return resolveFragments(options, cwd, build);
  } catch (error) {
    return dependenciesOf(error);
  }
}

const contains = (folder: string, path: string): boolean => (path + sep).startsWith(folder + sep);

/** Hosts watch a folder with all below it, so one that holds their output would start builds for ever. */
export function apartFrom(outputs: readonly string[], dependencies: Dependencies): Dependencies {
  const isApart = (path: string): boolean => !outputs.some((output) => contains(path, output));
  return { ...dependencies, folders: dependencies.folders.filter(isApart) };
}
