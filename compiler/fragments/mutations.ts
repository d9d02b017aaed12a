// What a module does to its variables' values after declaring them, as in `Card.fragments = { ... }`.
import { type Binding, resolve, type ScannedModule, type Scope } from "../module/scan.js";
import { child, nameOf, type Node, startOf } from "../module/syntax.js";
import { isGlobal, readCall, splitMembers } from "./calls.js";

export interface Mutation {
  /** `set` is `target = value`, `merge` is `Object.assign(target, value)`, and `add` is `target.push(value)`. */
  kind: "set" | "merge" | "add";
  /** From the variable to the target. A computed key is `undefined`. */
  path: (string | undefined)[];
  value: Node;
  scope: Scope;
}

/** Stands for the binding of CommonJS's `module`. */
export const MODULE = "module";
export type Owner = Binding | typeof MODULE;

/** Each list is in source order. */
export function findMutations({ assignments, candidates }: ScannedModule): Map<Owner, Mutation[]> {
  const mutations = new Map<Owner, Mutation[]>();

  function add(kind: Mutation["kind"], target: Node, value: Node, scope: Scope): void {
    const { root, path } = splitMembers(target);
    if (root.type !== "Identifier" || (kind === "set" && path.length === 0)) return;
    const isExports = isGlobal(root, "exports", scope);
    const owner = isExports || isGlobal(root, MODULE, scope) ? MODULE : resolve(scope, nameOf(root));
    if (!owner) return;
    const list = mutations.get(owner) ?? mutations.set(owner, []).get(owner)!;
    list.push({ kind, path: isExports ? ["exports", ...path] : path, value, scope });
  }

  for (const { node, scope } of assignments) add("set", child(node, "left"), child(node, "right"), scope);
  for (const candidate of candidates) {
    const { object, name, args = [] } = readCall(candidate) ?? {};
    if (!object) continue;
    const { scope } = candidate;
    if (name === "push" || name === "unshift") for (const item of args) add("add", object, item, scope);
    if (name === "assign" && isGlobal(object, "Object", scope)) {
      for (const source of args.slice(1)) add("merge", args[0]!, source, scope);
    }
  }
  for (const list of mutations.values()) list.sort((a, b) => startOf(a.value) - startOf(b.value));
  return mutations;
}
