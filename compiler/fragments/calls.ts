// The shapes of the calls that matter to registration.
import { type Candidate, resolve, type Scope } from "../module/scan.js";
import { child, children, nameOf, type Node, optionalChild, staticKey, unwrap } from "../module/syntax.js";

/** The expression inside any parentheses, type syntax and optional chain. */
export function bare(expression: Node): Node {
  const node = unwrap(expression);
  return node.type === "ChainExpression" ? bare(child(node, "expression")) : node;
}

export const isGlobal = (node: Node, name: string, scope: Scope): boolean =>
  node.type === "Identifier" && nameOf(node) === name && !resolve(scope, name);

export interface Call {
  /** What stands before the dot, in a call of a method. */
  object?: Node;
  /** The method's name, or the name that an imported function has in its own module. */
  name?: string;
  args: Node[];
}

function importedName(identifier: Node, scope: Scope): string | undefined {
  const origin = resolve(scope, nameOf(identifier))?.origin;
  if (origin?.kind === "variable") return origin.property && staticKey(origin.property, "key");
  return origin && optionalChild(origin.specifier, "imported") && staticKey(origin.specifier, "imported");
}

export function readCall({ node, scope }: Pick<Candidate, "node" | "scope">): Call | undefined {
  if (node.type !== "CallExpression") return undefined;
  const args = children(node, "arguments");
  let callee = bare(child(node, "callee"));
  // `(0, cache.createFragmentRegistry)`, as TypeScript and Babel write a call of an import.
  if (callee.type === "SequenceExpression") callee = bare(children(callee, "expressions").at(-1)!);
  if (callee.type === "MemberExpression")
    return { object: bare(child(callee, "object")), name: staticKey(callee, "property"), args };
  return { name: callee.type === "Identifier" ? importedName(callee, scope) : undefined, args };
}

/** `a.b.c` as `a` and `["b", "c"]`. A computed key is `undefined`. */
export function splitMembers(expression: Node): { root: Node; path: (string | undefined)[] } {
  const path: (string | undefined)[] = [];
  let root = bare(expression);
  for (; root.type === "MemberExpression"; root = bare(child(root, "object"))) {
    path.push(staticKey(root, "property"));
  }
  return { root, path: path.reverse() };
}
