import { field, type Node, NOT_CHILDREN } from "../module/syntax.js";

/** Visits the nodes in source order, and those beneath one unless `visit` gives false. A stack, as trees can be deep. */
export function walk(root: Node, visit: (node: Node) => boolean | void): void {
  const pending = [root];
  for (let node = pending.pop(); node; node = pending.pop()) {
    if (visit(node) === false) continue;
    const found: Node[] = [];
    for (const key of Object.keys(node)) {
      const value = field<Node | (Node | null)[] | null>(node, key);
      if (typeof value !== "object" || value === null || NOT_CHILDREN.has(key)) continue;
      for (const item of Array.isArray(value) ? value : [value])
        if (typeof item?.type === "string") found.push(item);
    }
    for (const item of found.reverse()) pending.push(item);
  }
}
