// Gives the plugin the table of registered fragments, and tells Babel's caller which files went into it.
import type { ConfigAPI } from "@babel/core";
import { resolveFragments } from "../compiler/fragments/index.js";
import { mayWatch } from "../compiler/fragments/watching.js";
import type { CheckedOptions, FragmentTable, Options } from "../compiler/options.js";
import { stampFor } from "./stamp.js";

export interface DependencyApi extends ConfigAPI {
  /** Babel flattens lists, and reads them only once a file is transformed. */
  addExternalDependency?(dependency: string | string[]): void;
}

const PASS_A_TABLE =
  'Pass the table instead: fragments: require("gql-aot/fragments").tableUnlessWatching({ fragments: globs })';

/** Callers that keep their output on disk and ignore its dependencies, each with its remedy. */
const CACHING_CALLERS = new Map([
  ["babel-jest", `${PASS_A_TABLE}.`],
  ["@babel/register", `${PASS_A_TABLE}.`],
  ["metro", "Pass the table from resolveFragments instead, and put its hash in Metro's cacheVersion."],
  ["next-babel-turbo-loader", 'Pass the globs to withGqlAot from "gql-aot/next" instead.'],
]);

const WATCHING_CALLERS = new Set([undefined, "babel-loader", "@babel/cli"]);

/** Its workers exit while webpack watches on, and a stamp that went with them would start a build each time. */
const isThreadLoader = /[\\/]thread-loader[\\/]/.test(process.argv[1] ?? "");

const warned = new Set<string>();

function warnOnce(message: string): void {
  if (!warned.has(message)) console.warn(`gql-aot: ${message} See docs/fragments.md in the package.`);
  warned.add(message);
}

function checkCaller(caller: string | undefined): void {
  const remedy = caller && CACHING_CALLERS.get(caller);
  if (remedy) {
    throw new Error(
      `gql-aot: ${caller} caches each file by its own text, so globs in "fragments" would leave stale fragments in it. ${remedy} See docs/fragments.md in the package.`,
    );
  }
  if (!WATCHING_CALLERS.has(caller)) {
    warnOnce(`If ${caller} caches or watches, it may miss a change to a registered fragment.`);
  } else if (isThreadLoader) {
    warnOnce('Behind thread-loader, webpack misses a new file among the "fragments". Use gql-aot/webpack.');
  }
}

/** Stands for the life of the process, in which the globs are checked once even if no module needs the table. */
const firstCheck = {};

/** Returns the table, and adds to `dependencies` the files that it rests on. */
function readTable(
  options: Options,
  cwd: string,
  caller: string | undefined,
  dependencies: string[],
): FragmentTable {
  const stamp = caller === "babel-loader" && !isThreadLoader ? stampFor(options, cwd) : undefined;
  const build = caller === "@babel/cli" && !mayWatch() ? firstCheck : undefined;
  const { table, files, missing, folders } = stamp?.fragments() ?? resolveFragments(options, cwd, build);
  // A process that is killed leaves its stamp behind, and then the folders tell babel-loader's cache of a new file.
  if (stamp) dependencies.push(stamp.path, ...folders);
  const absent = new Set(missing);
  for (const file of files) if (!absent.has(file)) dependencies.push(file);
  return table;
}

/** For a module in `cwd`, a function that returns the table. Calling it makes the module depend on the table's files. */
export function registeredFragments(
  api: DependencyApi,
  options: Options,
  { fragmentGlobs, fragmentTable }: CheckedOptions,
): (cwd: string) => () => FragmentTable {
  if (fragmentGlobs.length === 0) return () => () => fragmentTable;
  if (!api.addExternalDependency) {
    throw new Error(`gql-aot: Globs in "fragments" need Babel 7.17 or later. ${PASS_A_TABLE}.`);
  }
  const caller = api.caller((data) => data?.name);
  checkCaller(caller);

  // Dependencies can be declared only now, and for all of a plugin's files alike. So each file gets a plugin of its
  // own, whose list stays empty unless the file needs the table: an edit then rebuilds only the modules that do.
  api.cache.never();
  const dependencies: string[] = [];
  api.addExternalDependency(dependencies);

  return (cwd) => {
    resolveFragments(options, cwd, firstCheck);
    let table: FragmentTable | undefined;
    return () => (table ??= readTable(options, cwd, caller, dependencies));
  };
}
