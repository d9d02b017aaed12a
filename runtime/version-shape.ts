// Releases of graphql spell an absent part differently, and snapshots and deep comparisons can tell.
import type { DefinitionNode } from "graphql";
import { versionInfo } from "./graphql.js";

type Fields = Record<string, unknown>;

function dropEmptyLists(node: Fields): void {
  for (const [key, value] of Object.entries(node)) {
    if (!value || typeof value !== "object") continue;
    const isEmpty = (value as unknown[]).length === 0;
    if (isEmpty && node.kind !== "ListValue" && node.kind !== "ObjectValue") node[key] = undefined;
    else dropEmptyLists(value as Fields);
  }
}

/** Changes a fresh node from the shape of graphql 16.14 to that of the installed release. */
export function inInstalledShape(definition: DefinitionNode): DefinitionNode {
  const version = versionInfo.major * 100 + versionInfo.minor;
  const node = definition as unknown as Fields & { variableDefinitions?: Fields[]; directives?: unknown[] };
  if (version >= 1700) dropEmptyLists(node);
  if (version < 1614 && node.locations && !node.directives?.length) delete node.directives;
  if (version < 1612 && node.selectionSet) {
    for (const described of [node, ...(node.variableDefinitions || [])]) {
      if (!described.description) delete described.description;
    }
  }
  return definition;
}
