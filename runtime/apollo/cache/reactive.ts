import type { DocumentNode, FragmentDefinitionNode, SelectionNode, SelectionSetNode } from "graphql";
import { type Data, equal } from "./internals/index.js";

export type Comparison = (a: unknown, b: unknown) => boolean;

const isSkipped = (node: SelectionNode | FragmentDefinitionNode): boolean | undefined =>
  node.directives?.some((directive) => directive.name.value === "nonreactive");

/**
 * Whether two results agree on every reactive field. It may say no where Apollo's own comparison says yes (it
 * reads no variables), but never the reverse: Apollo is what decides on an emission.
 */
export function reactiveComparison({ definitions }: DocumentNode): Comparison {
  const fragments = new Map<string, FragmentDefinitionNode>();
  let root: SelectionSetNode;
  for (const definition of definitions) {
    if (definition.kind === "FragmentDefinition") fragments.set(definition.name.value, definition);
    if (definition.kind === "OperationDefinition") root = definition.selectionSet;
  }

  const same = (selectionSet: SelectionSetNode | undefined, a: unknown, b: unknown): boolean => {
    if (a === b) return true;
    if (!selectionSet || !a || !b || Array.isArray(a) !== Array.isArray(b)) return equal(a, b);
    if (Array.isArray(a)) {
      return (
        a.length === (b as Data).length && a.every((item, i) => same(selectionSet, item, (b as Data)[i]))
      );
    }
    return selectionSet.selections.every((selection) => {
      if (isSkipped(selection)) return true;
      if (selection.kind === "Field") {
        const key = (selection.alias ?? selection.name).value;
        return same(selection.selectionSet, (a as Data)[key], (b as Data)[key]);
      }
      const fragment = selection.kind === "FragmentSpread" ? fragments.get(selection.name.value) : selection;
      return fragment && (isSkipped(fragment) || same(fragment.selectionSet, a, b));
    });
  };
  return (a, b) => same(root, a, b);
}
