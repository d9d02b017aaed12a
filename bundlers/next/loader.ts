import { createRequire } from "node:module";
import type { Options } from "../../compiler/options.js";

export interface Loader {
  loader: string;
  options: Options & { cwd?: string };
}

export function loaderFor(options: Options, hasGlobs: boolean): Loader {
  // Turbopack runs loaders in the project's folder, which need not be the working directory.
  const all = hasGlobs ? { ...options, cwd: process.cwd() } : options;
  // Turbopack refuses options that change on their way through JSON, such as `strict: undefined`.
  const plain = JSON.parse(JSON.stringify(all)) as Loader["options"];
  return { loader: createRequire(import.meta.url).resolve("gql-aot/loader"), options: plain };
}
