import type { Options } from "../../compiler/options.js";
import { LOADER_FILE } from "../core/own-files.js";
import type { LoaderOptions } from "../loader/index.js";

export interface Loader {
  loader: string;
  options: LoaderOptions;
}

export function loaderFor(options: Options, hasGlobs: boolean): Loader {
  // Turbopack runs loaders in the project's folder, which need not be the working directory.
  const all = hasGlobs ? { ...options, cwd: process.cwd() } : options;
  // Turbopack refuses options that change on their way through JSON, such as `strict: undefined`.
  const plain = JSON.parse(JSON.stringify(all)) as LoaderOptions;
  return { loader: LOADER_FILE, options: plain };
}
