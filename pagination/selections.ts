// Looking at a query field by field.
import type {
  DocumentNode,
  FieldNode,
  FragmentDefinitionNode,
  InlineFragmentNode,
  OperationDefinitionNode,
  SelectionNode,
  ValueNode,
} from "graphql";
import { valueAt, type Fields } from "./values.js";

export type Fragment = InlineFragmentNode | FragmentDefinitionNode;

/** The selections of one response key. Fragments often select a field more than once. */
export type Occurrences = [FieldNode, ...FieldNode[]];

export const keyOf = (field: FieldNode): string => (field.alias ?? field.name).value;

export const operationOf = (query: DocumentNode): OperationDefinitionNode | undefined =>
  query.definitions.find((node): node is OperationDefinitionNode => node.kind === "OperationDefinition");

export const fragmentIn = (query: DocumentNode, name: string): FragmentDefinitionNode | undefined =>
  query.definitions.find(
    (node): node is FragmentDefinitionNode => node.kind === "FragmentDefinition" && node.name.value === name,
  );

export const selectionsOf = (fields: readonly FieldNode[]): SelectionNode[] =>
  fields.flatMap((field) => field.selectionSet?.selections ?? []);

export function valueOf(node: ValueNode, variables: Fields): unknown {
  switch (node.kind) {
    case "Variable":
      return valueAt(variables, [node.name.value]);
    case "IntValue":
    case "FloatValue":
      return Number(node.value);
    case "NullValue":
      return null;
    case "ListValue":
      return node.values.map((value) => valueOf(value, variables));
    case "ObjectValue":
      return Object.fromEntries(
        node.fields.map(({ name, value }) => [name.value, valueOf(value, variables)]),
      );
    default:
      return valueAt(node, ["value"]);
  }
}

function isIncluded({ directives = [] }: SelectionNode, variables: Fields): boolean {
  return directives.every(({ name, arguments: args }) => {
    if (name.value !== "skip" && name.value !== "include") return true;
    const value = args?.[0]?.value;
    return !!(value && valueOf(value, variables)) === (name.value === "include");
  });
}

/** The fields that apply, by response key. */
export function collectFields(
  selections: readonly SelectionNode[],
  query: DocumentNode,
  variables: Fields,
  applies: (fragment: Fragment) => boolean,
): Occurrences[] {
  const fields = new Map<string, Occurrences>();
  const queue = new Set(selections);
  for (const selection of queue) {
    if (!isIncluded(selection, variables)) continue;
    if (selection.kind === "Field") {
      fields.set(keyOf(selection), [selection, ...(fields.get(keyOf(selection)) ?? [])]);
      continue;
    }
    const fragment =
      selection.kind === "InlineFragment" ? selection : fragmentIn(query, selection.name.value);
    if (fragment && applies(fragment)) fragment.selectionSet.selections.forEach((inner) => queue.add(inner));
  }
  return [...fields.values()];
}
