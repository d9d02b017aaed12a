// Where a generator has written documents as syntax trees, which the option `generated` compiles.
import { dirname } from "node:path";
import { DOCUMENT_LITERAL } from "../../../compiler/generated/telltales.js";
import type { App } from "../../app.js";
import type { ModuleGraph } from "../modules/graph.js";

const DEFINITIONS = /definitions["']?\s*:\s*\[/;
/** How GraphQL Code Generator declares a document. */
const DECLARATION = /^export const \w+(Document|FragmentDoc)\b/m;

/** The folder of each client preset, and each other file, relative to the working directory. */
export function syntaxTreeOutputs(app: App, graph: ModuleGraph): string[] {
  const checked = new Set(app.files);
  const scripts = new Set(graph.paths);
  return graph.paths.flatMap((path) => {
    const file = graph.file(path);
    if (
      !checked.has(path) ||
      ![DECLARATION, DOCUMENT_LITERAL, DEFINITIONS].every((pattern) => pattern.test(file.code))
    )
      return [];
    const shown = app.placeOf({ file, offset: 0 }).file;
    const isPreset = /[\\/]graphql\.ts$/.test(path) && scripts.has(path.replace(/graphql\.ts$/, "gql.ts"));
    return [isPreset ? dirname(shown) : shown];
  });
}
