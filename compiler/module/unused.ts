// The imports and variables that existed only to provide `gql`.
import type { Binding } from "./scan.js";
import { child, children, field, type Node } from "./syntax.js";

/** Items to take out of one of a node's lists. A list is never left empty, unless it is one of statements. */
export interface Removal {
  owner: Node;
  list: "body" | "specifiers" | "declarations" | "properties";
  items: Set<Node>;
}

const STATEMENT_LISTS = new Set(["Program", "BlockStatement"]);

/** Whether the binding's declaration can go without changing anything else. */
function isRemovable({ origin }: Binding): boolean {
  if (origin!.kind === "import") return !field<boolean>(origin!.declaration, "isExport");
  const { parent, declarator } = origin!;
  const hasRest = children(child(declarator, "id"), "properties").some((node) => node.type === "RestElement");
  return STATEMENT_LISTS.has(parent.type) && !hasRest;
}

/** @param droppedUses For each use of `gql` that is compiled away, the bindings that its value passed through. */
export function unusedDeclarations(program: Node, droppedUses: readonly (readonly Binding[])[]): Removal[] {
  const removals = new Map<Node, Removal>();
  const dropped = new Map<Binding, number>();

  /** Returns true if that emptied the list, in which case the caller removes the owner instead. */
  function remove(owner: Node, list: Removal["list"], item: Node): boolean {
    const { items } =
      removals.get(owner) ?? removals.set(owner, { owner, list, items: new Set() }).get(owner)!;
    return items.add(item).size === children(owner, list).length && list !== "body" && removals.delete(owner);
  }

  for (const bindings of droppedUses) {
    for (const binding of bindings) {
      dropped.set(binding, (dropped.get(binding) ?? 0) + 1);
      if (dropped.get(binding) !== binding.references || !isRemovable(binding)) break;
      const origin = binding.origin!;
      if (origin.kind === "import") {
        const { declaration, specifier } = origin;
        if (specifier === declaration || remove(declaration, "specifiers", specifier))
          remove(program, "body", declaration);
        break;
      }
      const { parent, declaration, declarator, property } = origin;
      if (property && !remove(child(declarator, "id"), "properties", property)) break;
      // The initialiser goes with it, and so does its use of the next binding.
      if (remove(declaration, "declarations", declarator)) remove(parent, "body", declaration);
    }
  }
  return [...removals.values()];
}
