// What keeps compiled TypeScript type-checking, for hosts such as ts-loader that check it after the plugin has run.
import type { CallReplacement } from "../../compiler/module/plan.js";
import {
  child,
  children,
  dottedName,
  nameOf,
  type Node,
  optionalChild,
  unwrap,
} from "../../compiler/module/syntax.js";
import { calleeOf } from "../../compiler/module/tag-binding.js";

/** The `<Data, Variables>` of a tag whose function a `typeof` can name. They also prove that the text has types. */
export function typeArgumentsOf(tag: Node): Node | undefined {
  let root = calleeOf(tag);
  while (root.type === "MemberExpression" && dottedName(root)) root = child(root, "object");
  return root.type === "Identifier" ? optionalChild(tag, "typeArguments") : undefined;
}

/** The constants that were folded into a tag, which `noUnusedLocals` would now find unused. */
export function foldedConstants({ node, holes }: CallReplacement): string[] {
  const isCall = node.type === "CallExpression";
  const expressions = isCall ? children(node, "arguments") : children(child(node, "quasi"), "expressions");
  const kept = new Set(holes);
  const pending = expressions.filter((expression) => !kept.has(expression));
  const names = new Set<string>();
  for (const expression of pending) {
    const part = unwrap(expression);
    if (part.type === "Identifier") names.add(nameOf(part));
    else if (part.type === "BinaryExpression") pending.push(child(part, "left"), child(part, "right"));
    else pending.push(...children(part, "expressions"));
  }
  return [...names];
}
