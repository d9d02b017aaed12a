// The table that hosts pass to the compiler.
import { relative, sep } from "node:path";
import { type Export, withNotes } from "../document/table-entry.js";
import { moduleAt } from "../module/hole-imports.js";
import type { FragmentTable } from "../options.js";
import type { Evaluator } from "./evaluate.js";
import type { Expression, Tag } from "./expression.js";
import { inlinable, type Registry } from "./registry.js";

/** The tag that an expression is without an import, whose file might otherwise never be read. */
function localTag(expression: Expression): Tag | undefined {
  const seen = new Set([expression]);
  for (const step of seen) {
    if (step.kind === "tag") return step;
    if (step.kind === "any" && step.options.length === 1) seen.add(step.options[0]!);
  }
  return undefined;
}

function soleTag(expression: Expression, evaluator: Evaluator): Tag | undefined {
  const [value, other] = evaluator.valuesOf(expression);
  return value?.kind === "tag" && !other ? value : undefined;
}

/** The modules that stand for two files, as `./user` does for `user.ts` and `user/index.ts`. */
function ambiguousModules(paths: Iterable<string>): Set<string> {
  const modules = [...new Set(paths)].map(moduleAt).sort();
  return new Set(modules.filter((module, index) => module === modules[index + 1]));
}

/** The exports of the tags' own modules, and those that a registration was followed through, such as a barrel's. */
function exportsByTag(evaluator: Evaluator, files: readonly string[], cwd: string): Map<Tag, Export[]> {
  const summaries = [...evaluator.reached];
  const ambiguous = ambiguousModules([...files, ...summaries.map(({ file }) => file.path)]);
  const found = [
    ...summaries.flatMap(({ file, exports }) =>
      [...exports].map(([name, value]) => ({ file, name, tag: localTag(value) })),
    ),
    ...evaluator.followedExports.map(({ file, name, value }) => ({
      file,
      name,
      tag: soleTag(value, evaluator),
    })),
  ];
  const byTag = new Map<Tag, Export[]>();
  for (const { file, name, tag } of found) {
    if (!tag || ambiguous.has(moduleAt(file.path))) continue;
    const path = relative(cwd, file.path).replaceAll(sep, "/");
    byTag.set(tag, [...(byTag.get(tag) ?? []), { name, path }]);
  }
  return byTag;
}

/** @param files Those that the globs match. */
export function createTable(
  registry: Registry,
  evaluator: Evaluator,
  files: readonly string[],
  cwd: string,
): FragmentTable {
  const bodies = inlinable(registry);
  const exports = exportsByTag(evaluator, files, cwd);
  const namesByTag = new Map<Tag | undefined, string[]>();
  for (const [name, { tag }] of bodies) {
    // What an import of a GraphQL file holds is up to its loader.
    if (!tag.isFile) namesByTag.set(tag, [...(namesByTag.get(tag) ?? []), name]);
  }
  return Object.fromEntries(
    bodies.map(([name, { text, tag }]) => {
      if (tag.isFile) return [name, text];
      const interpolated = tag.holes.flatMap(({ value }) => namesByTag.get(soleTag(value, evaluator)) ?? []);
      return [name, withNotes(text, { exports: exports.get(tag) ?? [], interpolated })];
    }),
  );
}
