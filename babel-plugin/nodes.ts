// Ways to make and change Babel's nodes.
import type { types as Types } from "@babel/core";
import type { Node } from "../compiler/module/syntax.js";
import { stringLiteral } from "../compiler/string-literal.js";

export type Builders = typeof Types;

export function jsonLiteral(t: Builders, json: string): Types.StringLiteral {
  return { ...t.stringLiteral(json), extra: { raw: stringLiteral(json), rawValue: json } };
}

/** Changes the node itself, so that it keeps its place, comments and position whatever holds it. */
export function become(t: Builders, node: Node, fresh: Types.Node): Types.Node {
  for (const key of t.VISITOR_KEYS[node.type]!) Reflect.deleteProperty(node, key);
  return Object.assign(node, fresh);
}

export const markPure = (t: Builders, node: Types.Node): Types.Node =>
  t.addComment(node, "leading", "#__PURE__");

/** Last among its comments, as bundlers only see a mark that touches the call. */
export function markPureLast(t: Builders, node: Types.Node): void {
  const comments = node.leadingComments ?? [];
  node.leadingComments = null;
  markPure(t, node);
  node.leadingComments = [...comments, ...node.leadingComments!];
}

/** A licence or a pragma stays at the top. */
export function prepend(program: Types.Program, statements: Types.Statement[]): void {
  const [first] = program.body;
  if (first) [statements[0]!.leadingComments, first.leadingComments] = [first.leadingComments, null];
  program.body.unshift(...statements);
}
