// `gql-aot/loader`, for webpack, Rspack and Turbopack. It should be the first loader to see a file.
import { dirname } from "node:path";
import { resolveFragments, type ResolvedFragments } from "../compiler/fragments/index.js";
import { checkOptions, mentionsSource, type Options } from "../compiler/options.js";
import { transform } from "./transform.js";

export type { Options };

/** The part of webpack's loader API that all three hosts have. */
export interface LoaderContext {
  resourcePath: string;
  sourceMap?: boolean;
  /** Turbopack has none. */
  _compilation?: object;
  getOptions(): Options;
  addDependency(file: string): void;
  addMissingDependency(file: string): void;
  addContextDependency(folder: string): void;
  emitWarning(warning: Error): void;
  callback(error: null, code: string, map?: unknown): void;
}

type Dependencies = Pick<ResolvedFragments, "files" | "missing" | "folders">;

function declare(loader: LoaderContext, { files, missing, folders }: Dependencies): void {
  const isMissing = new Set(missing);
  for (const file of files) {
    if (isMissing.has(file)) loader.addMissingDependency(file);
    else loader.addDependency(file);
  }
  // A context dependency takes in the folders below it.
  const all = new Set(folders);
  for (const folder of folders) if (!all.has(dirname(folder))) loader.addContextDependency(folder);
}

export default function gqlAotLoader(this: LoaderContext, code: string, map?: unknown): void {
  const options = this.getOptions();
  const checked = checkOptions(options);
  if (!mentionsSource(code, checked)) return this.callback(null, code, map);

  let fragments: ResolvedFragments;
  try {
    fragments = resolveFragments(options, process.cwd(), this._compilation);
  } catch (error) {
    // So that a watcher tries again once the fragment is mended.
    const { dependencies } = error as { dependencies?: Dependencies };
    if (dependencies) declare(this, dependencies);
    throw error;
  }
  const result = transform(this.resourcePath, code, {
    ...checked,
    fragmentTable: fragments.table,
    warn: (message) => this.emitWarning(new Error(message)),
  });
  if (!result) return this.callback(null, code, map);
  declare(this, fragments);
  // Lines keep their numbers, so the map of an earlier loader stays right.
  this.callback(null, result.code, map || (this.sourceMap === false ? undefined : { ...result.map() }));
}
