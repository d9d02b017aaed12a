// Removes directives and client-only selections from one definition. What does not change keeps its identity.
import type { DirectiveNode, FieldNode, SelectionNode, SelectionSetNode } from "graphql";

interface Strippable {
  readonly kind: string;
  readonly directives?: readonly DirectiveNode[];
  readonly variableDefinitions?: readonly Strippable[];
  readonly selectionSet?: SelectionSetNode;
}

const TYPENAME = {
  kind: "Field",
  name: { kind: "Name", value: "__typename" },
  arguments: [],
  directives: [],
} as unknown as FieldNode;

/** `node`, with `items` as its `key` if they differ from what is there. */
export function withItems<Node extends object, Key extends keyof Node>(
  node: Node,
  key: Key,
  items: Node[Key] & (readonly unknown[] | undefined),
): Node {
  const old = node[key] as readonly unknown[];
  const isSame = !items || (items.length === old.length && items.every((item, index) => item === old[index]));
  return isSame ? node : { ...node, [key]: items };
}

export function strip<Node extends Strippable>(
  node: Node,
  directives: readonly string[],
  isRemoved: (selection: SelectionNode) => boolean,
): Node {
  let result: Strippable = withItems<Strippable, "directives">(
    node,
    "directives",
    node.directives?.filter((directive) => !directives.includes(directive.name.value)),
  );
  result = withItems(
    result,
    "variableDefinitions",
    node.variableDefinitions?.map((variable) => strip(variable, directives, isRemoved)),
  );
  if (node.selectionSet) {
    const selections = node.selectionSet.selections
      .filter((selection) => !isRemoved(selection))
      .map((selection) => strip(selection, directives, isRemoved))
      .filter((selection) => selection.kind !== "InlineFragment" || selection.selectionSet.selections.length);
    // The client's fields still need their parent from the server; this is what Apollo asks for, too.
    if (!selections.length && node.kind === "Field") selections.push(TYPENAME);
    const selectionSet = withItems(node.selectionSet, "selections", selections);
    if (selectionSet !== node.selectionSet) result = { ...result, selectionSet };
  }
  return result as Node;
}
