// `gql-aot/loader`, for webpack, Rspack and Turbopack. It should be the first loader to see a script.
import { dirname } from "node:path";
import { resolveFragments } from "../../compiler/fragments/index.js";
import { isGraphqlFile } from "../../compiler/graphql-file.js";
import { checkOptions, type FragmentTable, type Options } from "../../compiler/options.js";
import { isForFirstPass } from "../core/auto-imported.js";
import { apartFrom, fragmentDependencies } from "../core/dependencies.js";
import { graphqlModule, untouchedGraphql } from "../core/graphql-module.js";
import { type Pass, transform, type TransformOptions } from "../core/transform.js";
import { webpackAliases } from "../core/webpack-aliases.js";

export interface LoaderOptions extends Options {
  /** The folder that the globs of `fragments` and `generated` are relative to. By default, the working directory. */
  cwd?: string;
  /** Makes CommonJS of a GraphQL file, so that `require` returns the document itself. */
  commonjs?: boolean;
  /** Set by our plugin for webpack and Rspack, which adds the loader twice. */
  pass?: Pass;
  /** Set by `withGqlAot`: the webpack of Next 14.0 cannot parse an export name that is a string. */
  portable?: boolean;
}

/** The part of webpack's loader API that we use. Turbopack or webpack 4 lacks each optional member. */
export interface LoaderContext {
  resourcePath: string;
  sourceMap?: boolean;
  _compilation?: { outputOptions?: { path?: string } };
  _compiler?: { options?: { resolve?: { alias?: unknown } } };
  _module?: { type?: string };
  getOptions?(): LoaderOptions;
  /** The options in webpack 4, or an empty string. */
  query: LoaderOptions | "";
  cacheable(isCacheable: boolean): void;
  addDependency(file: string): void;
  addMissingDependency?(file: string): void;
  addContextDependency(folder: string): void;
  emitWarning(warning: Error): void;
  callback(error: null, code: string, map?: unknown): void;
}

/** The registered fragments, with all that they came from declared to the host. */
function declaredFragments(loader: LoaderContext, options: Options, cwd: string): FragmentTable {
  const dependencies = fragmentDependencies(options, cwd, loader._compilation);
  const output = loader._compilation?.outputOptions?.path;
  const { files, missing, folders } = apartFrom(output ? [output] : [], dependencies);
  // Each build must then look for itself at the folders that are not declared.
  if (folders.length < dependencies.folders.length) loader.cacheable(false);
  const absent = new Set(missing);
  for (const file of files) {
    if (absent.has(file) && loader.addMissingDependency) loader.addMissingDependency(file);
    else loader.addDependency(file);
  }
  // A context dependency takes in the folders below it.
  const all = new Set(folders);
  for (const folder of folders) if (!all.has(dirname(folder))) loader.addContextDependency(folder);
  return resolveFragments(options, cwd, loader._compilation).table;
}

export default function gqlAotLoader(this: LoaderContext, code: string, map?: unknown): void {
  const file = this.resourcePath;
  const {
    cwd = process.cwd(),
    commonjs,
    pass,
    portable,
    ...options
  } = this.getOptions?.() ?? (this.query || {});
  const checked = checkOptions(options, ["cwd", "commonjs", "pass", "portable"]);
  if (typeof cwd !== "string") throw new Error('gql-aot: The option "cwd" must be the path of a folder.');
  const leave = (): void => this.callback(null, code, map);
  if (this._module?.type?.startsWith("asset")) return leave();

  let table: FragmentTable | undefined;
  const loadTable = (): FragmentTable => (table ??= declaredFragments(this, options, cwd));
  const transformOptions: TransformOptions = {
    ...checked,
    cwd,
    pass,
    selects: pass === "first" ? isForFirstPass : undefined,
    aliases: webpackAliases(this._compiler?.options?.resolve?.alias),
    // Read only for a spread that the file does not define, so other files depend on nothing.
    get fragmentTable() {
      return loadTable();
    },
    warn: (message) => this.emitWarning(new Error(message)),
  };

  if (isGraphqlFile(file)) {
    const text = untouchedGraphql(file, code);
    if (text === undefined) return leave();
    const isWebpack4 = !this.getOptions;
    const moduleFormat = portable ? "portable-module" : "module";
    const format = commonjs || isWebpack4 ? "commonjs" : moduleFormat;
    return this.callback(null, graphqlModule(file, text, transformOptions, format));
  }
  const result = transform(file, code, transformOptions);
  if (!result) return leave();
  for (const dependency of result.dependencies ?? []) this.addDependency(dependency);
  // Lines keep their numbers, so the map of an earlier loader stays right.
  this.callback(null, result.code, map || (this.sourceMap === false ? undefined : { ...result.map!() }));
}
