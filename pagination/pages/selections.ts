// Looking at a query field by field, and cutting out the parts that are read apart.
import type {
  DocumentNode,
  FieldNode,
  FragmentDefinitionNode,
  InlineFragmentNode,
  OperationDefinitionNode,
  SelectionNode,
  SelectionSetNode,
  ValueNode,
} from "graphql";
import { INQUIRY } from "../inquiry.js";
import { valueAt, type Fields, type Path } from "../../runtime/values.js";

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

const toSet = (selections: readonly SelectionNode[]): SelectionSetNode =>
  ({ kind: "SelectionSet", selections }) as SelectionSetNode;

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

function withSelections(query: DocumentNode, selections: readonly SelectionNode[]): DocumentNode {
  const definitions = query.definitions.map((node) =>
    node.kind === "OperationDefinition" ? { ...node, selectionSet: toSet(selections) } : node,
  );
  return { kind: query.kind, definitions };
}

/** The query without the field at the path. */
export function queryWithout(query: DocumentNode, path: Path): DocumentNode {
  function prune(selections: readonly SelectionNode[], [key, ...rest]: Path): SelectionNode[] {
    return selections.flatMap((selection): SelectionNode[] => {
      if (selection.kind === "Field") {
        if (keyOf(selection) !== key) return [selection];
        return rest.length
          ? [{ ...selection, selectionSet: toSet(prune(selectionsOf([selection]), rest)) }]
          : [];
      }
      // A named fragment is inlined, as it may also be spread where it must stay whole.
      const fragment =
        selection.kind === "InlineFragment" ? selection : fragmentIn(query, selection.name.value);
      if (!fragment) return [selection];
      const selectionSet = toSet(prune(fragment.selectionSet.selections, [key!, ...rest]));
      const { typeCondition } = fragment;
      return [
        {
          kind: "InlineFragment",
          typeCondition,
          directives: selection.directives,
          selectionSet,
        } as InlineFragmentNode,
      ];
    });
  }
  return withSelections(query, prune(operationOf(query)!.selectionSet.selections, path));
}

/** A query that puts an inquiry to the last of the `fields`, and reads the answer with these selections. */
export function inquiryQuery(
  query: DocumentNode,
  fields: readonly FieldNode[],
  selections: readonly SelectionNode[],
): DocumentNode {
  const target = fields[fields.length - 1]!;
  const directive = { kind: "Directive", name: { kind: "Name", value: INQUIRY }, arguments: [] };
  const leaf = {
    ...target,
    directives: [...(target.directives ?? []), directive],
    selectionSet: selections.length ? toSet(selections) : undefined,
  } as FieldNode;
  const root = fields
    .slice(0, -1)
    .reduceRight((child, field) => ({ ...field, selectionSet: toSet([child]) }), leaf);
  return withSelections(query, [root]);
}
