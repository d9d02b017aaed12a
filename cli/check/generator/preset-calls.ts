// The documents of GraphQL Code Generator's client preset: the texts given to the `graphql()` that it generates.
import { summarizeScript } from "../../../compiler/fragments/summarize.js";
import type { App, AppDocument } from "../../app.js";
import type { ModuleGraph } from "../modules/graph.js";
import { EVERY_EXPORT } from "../modules/script.js";

/** The function can be given any name, so this goes by the argument. */
const CALL_WITH_GRAPHQL = /\(\s*(\/\*[^*]*\*\/\s*)?`(\s|#.*\n)*(query|mutation|subscription|fragment)\b/;
const GENERATED_FUNCTION = /export function \w+\(\s*source(: string)?\s*\)\s*\{\s*return \(?documents\b/;

/** The exports that are the generated function, by the module that the script imports them from. */
function presetSources(path: string, { evaluator }: App, graph: ModuleGraph): Map<string, Set<string>> {
  const sources = new Map<string, Set<string>>();
  const { code } = graph.file(path);
  for (const load of graph.script(path).loads) {
    const { module, reads } = load;
    if (graph.targetsOf(load).length === 0) continue;
    for (const name of reads) {
      const isCalled = code.includes(`${name}(`) || code.includes(`${name} as `);
      if (name === EVERY_EXPORT || !isCalled) continue;
      // The evaluator follows barrels, and gives up at the declaration of a function.
      const [value] = evaluator.valuesOf({ kind: "import", module, name });
      if (value?.kind !== "unknown") continue;
      if (
        value.site.file.code.startsWith(`function ${name}(`, value.site.offset) &&
        GENERATED_FUNCTION.test(value.site.file.code)
      )
        sources.set(module.specifier, new Set([name]));
    }
  }
  return sources;
}

/** They are no tags: a build leaves them alone, and the function only looks their text up. */
export function presetCalls(app: App, graph: ModuleGraph): AppDocument[] {
  const checked = new Set(app.files);
  return graph.paths
    .filter((path) => checked.has(path) && CALL_WITH_GRAPHQL.test(graph.file(path).code))
    .flatMap((path) => {
      const sources = presetSources(path, app, graph);
      return sources.size > 0 ? summarizeScript(graph.file(path), sources).tags : [];
    })
    .map(app.documentOf);
}
