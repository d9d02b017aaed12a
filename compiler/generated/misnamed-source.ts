// The client preset's function in `sources` makes tags of its calls, whose documents then lack the fragments that the
// generator would have added.
import { dirname, resolve } from "node:path";
import type { Diagnostic } from "../diagnostic.js";
import { startOf } from "../module/syntax.js";
import { calleeOf } from "../module/tag-binding.js";
import type { FoundTag } from "../module/tags.js";
import { isDefaultSource } from "../options.js";
import { type Alias, follow } from "./follow.js";
import { importedBy } from "./imported.js";

export const MISNAMED_SOURCE = {
  message:
    "is GraphQL Code Generator's function, which is no tag: compiled as one, its documents lack their fragments.",
  remedy: 'Take it out of "sources", and name the generator\'s output in "generated".',
};

const examined = new Set<string>();

/** Each import is looked at once in a process. */
export function misnamedSources(
  file: string,
  tags: readonly FoundTag[],
  cwd: string,
  aliases?: readonly Alias[],
): Diagnostic[] {
  return tags.flatMap(({ node, scope, provenance }) => {
    const callee = !isDefaultSource(provenance.module) && importedBy(calleeOf(node), scope);
    if (!callee) return [];
    const importer = resolve(cwd, file);
    const name = JSON.stringify([callee, callee.specifier.startsWith(".") ? dirname(importer) : cwd]);
    if (examined.has(name)) return [];
    examined.add(name);
    if (!follow(importer, callee, aliases).lookupFile) return [];
    return [
      {
        ...MISNAMED_SOURCE,
        offset: startOf(node),
        message: `"${callee.path.join(".")}" ${MISNAMED_SOURCE.message}`,
      },
    ];
  });
}
