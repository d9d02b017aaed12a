// The tags whose value no code reads.
import type { Expression, Tag } from "../../../compiler/fragments/expression.js";
import type { App } from "../../app.js";
import type { Track } from "../../progress.js";
import { type ModuleGraph, realPathOf } from "../modules/graph.js";
import { EVERY_EXPORT, type Load } from "../modules/script.js";

/** A file that is reached both through a link and by its real path is summarised twice. */
const keyOf = ({ site }: Tag): string => `${realPathOf(site.file)}:${site.offset}`;

const NAME_LISTS = /\b(?:import|export)\b[\w$\s,]*\{([^}]*)\}/g;
const WHOLE_MODULE = /\*\s*as\b|\b(import|require)\s*\(/;

/** False only for a script that imports none of the names, which therefore need not be parsed. */
function mayImport(code: string, names: ReadonlyMap<string, unknown>): boolean {
  if (names.has("default") || WHOLE_MODULE.test(code)) return true;
  return [...code.matchAll(NAME_LISTS)].some(([, list]) =>
    list!.split(/[^\w$]+/).some((name) => names.has(name)),
  );
}

/** The tags by the names that they are exported under. */
function byExportedName(tags: readonly Tag[], { project, evaluator }: App): Map<string, Tag[]> {
  const wanted = new Set(tags);
  const exported = new Map<string, Tag[]>();
  for (const path of new Set(tags.map(({ site }) => site.file.path))) {
    for (const [name, expression] of project.summary(path).exports) {
      for (const value of evaluator.valuesOf(expression))
        if (value.kind === "tag" && wanted.has(value))
          exported.set(name, [...(exported.get(name) ?? []), value]);
    }
  }
  return exported;
}

/** Those of `tags` that are held by a variable which neither its own script nor an importer reads. */
export function unreadAmong(tags: readonly Tag[], app: App, graph: ModuleGraph, track: Track): Tag[] {
  const candidates = tags.filter(({ site }) => graph.script(site.file.path).unread.has(site.offset));
  const exported = byExportedName(candidates, app);
  if (exported.size === 0) return candidates;

  function tagsRead(load: Load, name: string): Tag[] {
    const { module } = load;
    // An alias that only the bundler knows may lead to any export of that name.
    if (graph.resolve(load).length === 0) return name === "default" ? [] : (exported.get(name) ?? []);
    if (graph.targetsOf(load).length === 0) return [];
    const expression: Expression =
      name === EVERY_EXPORT
        ? { kind: "property", object: module, site: module.site }
        : { kind: "import", module, name };
    return app.evaluator.valuesOf(expression).filter((value) => value.kind === "tag");
  }

  const read = new Set<string>();
  for (const path of track("Finding which tags run", graph.paths)) {
    if (!mayImport(graph.file(path).code, exported)) continue;
    for (const load of graph.script(path).loads) {
      const names = load.reads.filter((name) => name === EVERY_EXPORT || exported.has(name));
      for (const tag of names.flatMap((name) => tagsRead(load, name))) read.add(keyOf(tag));
    }
  }
  return candidates.filter((tag) => !read.has(keyOf(tag)));
}
