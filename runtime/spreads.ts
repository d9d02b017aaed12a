import type { DefinitionNode, SelectionNode, SelectionSetNode } from "graphql";

/** Adds the names that `node` spreads, in source order. */
export function collectSpreads(node: DefinitionNode | SelectionNode, names: Set<string>): void {
  if (node.kind === "FragmentSpread") names.add(node.name.value);
  for (const selection of (node as { selectionSet?: SelectionSetNode }).selectionSet?.selections || []) {
    collectSpreads(selection, names);
  }
}
