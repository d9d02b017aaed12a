// The public `gql-aot/fragments`.
import { createHash } from "node:crypto";
import { resolve } from "node:path";
import { isDeepStrictEqual } from "node:util";
import { type CheckedOptions, checkOptions, type FragmentTable, type Options } from "../options.js";
import { CompileError } from "../diagnostic.js";
import type { Disk } from "./disk.js";
import { Evaluator } from "./evaluate.js";
import { matchGlobs } from "./glob.js";
import { Project } from "./project.js";
import { readRegistry } from "./registry.js";
import { createTable } from "./table.js";
import { mayWatch } from "./watching.js";

export type { FragmentTable, Options };

/** Absolute paths, sorted. */
export interface Dependencies {
  /** Every file whose content, or appearance, could change the table. */
  files: readonly string[];
  /** Those of `files` that do not exist. */
  missing: readonly string[];
  /** Every folder in which a new or deleted entry could change the table. What lies deeper does not count. */
  folders: readonly string[];
}

export interface ResolvedFragments extends Dependencies {
  /** Sorted by name, and free of absolute paths. It is accepted as the `fragments` option. */
  table: FragmentTable;
  /** Of the table alone. */
  hash: string;
  /** Those of `files` that register something, or that a registration leads to. */
  parsed: readonly string[];
}

interface Index {
  project: Project;
  latest?: ResolvedFragments;
  /** The builds for which `latest` has been checked against the disk. */
  builds: WeakSet<object>;
  isCurrent: boolean;
}

const indexes = new Map<string, Index>();

const hashOf = (table: FragmentTable): string =>
  createHash("sha256").update(JSON.stringify(table)).digest("hex").slice(0, 16);

function dependenciesOn(disk: Disk): Dependencies {
  const paths = [...disk.used].sort();
  const files = paths.filter((path) => disk.kindOf(path) !== "folder");
  return {
    files,
    missing: files.filter((path) => disk.kindOf(path) === "missing"),
    folders: paths.filter((path) => disk.kindOf(path) === "folder"),
  };
}

function update({ project, latest }: Index, globs: readonly string[], cwd: string): ResolvedFragments {
  project.disk.used.clear();
  try {
    const evaluator = new Evaluator(project);
    const files = matchGlobs(globs, cwd, project.disk);
    const registry = readRegistry(files, project, evaluator);
    // Fragments of GraphQL files have no run-time registry to fall back on, so a fault in one fails the build.
    const [fault] = registry.faults;
    if (fault) throw new CompileError(fault.file.path, fault.file.code, fault.diagnostic);
    const table = createTable(registry, evaluator, files, cwd);
    const hash = hashOf(table);
    project.forgetUnused();
    // The compiler caches its work on a table by the table's identity.
    const next = {
      table: latest?.hash === hash ? latest.table : table,
      hash,
      parsed: [...evaluator.reached].map(({ file }) => file.path).sort(),
      ...dependenciesOn(project.disk),
    };
    return latest && isDeepStrictEqual(next, latest) ? latest : next;
  } catch (error) {
    throw Object.assign(error as Error, { dependencies: dependenciesOn(project.disk) });
  }
}

function indexFor({ fragmentGlobs, sources }: CheckedOptions, cwd: string): Index {
  const key = JSON.stringify([cwd, fragmentGlobs, [...sources].map(([module, names]) => [module, ...names])]);
  if (!indexes.has(key))
    indexes.set(key, { project: new Project(sources), builds: new WeakSet(), isCurrent: false });
  return indexes.get(key)!;
}

/**
 * Finds the fragments that the files of `options.fragments` register. A later call costs one `stat` for each
 * dependency, reads only what has changed, and returns the same object if the result is the same.
 * @param build Any object that stands for one build. Calls that pass the same one look at the disk only once.
 */
export function resolveFragments(
  options: Options,
  cwd: string = process.cwd(),
  build?: object,
): ResolvedFragments {
  const checked = checkOptions(options);
  const { fragmentGlobs, fragmentTable: table } = checked;
  if (fragmentGlobs.length === 0)
    return { table, hash: hashOf(table), parsed: [], files: [], missing: [], folders: [] };

  const root = resolve(cwd);
  const index = indexFor(checked, root);
  const isChecked = index.isCurrent && build && index.builds.has(build);
  if (!isChecked && index.project.refresh()) index.isCurrent = false;
  if (!index.isCurrent) {
    index.latest = update(index, fragmentGlobs, root);
    index.isCurrent = true;
  }
  if (build) index.builds.add(build);
  return index.latest!;
}

/**
 * The table for a host that reads its options once. In a watcher it would go stale, so there it is empty, which
 * leaves the fragments to Apollo's registry.
 */
export const tableUnlessWatching = (options: Options, cwd?: string): FragmentTable =>
  mayWatch() ? checkOptions(options).fragmentTable : resolveFragments(options, cwd).table;

/** What to watch after `resolveFragments` has thrown, so that the build runs again once the fault is mended. */
export const dependenciesOf = (error: unknown): Dependencies =>
  (error as { dependencies?: Dependencies }).dependencies ?? { files: [], missing: [], folders: [] };
