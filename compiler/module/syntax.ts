// The little that the compiler needs of a JavaScript syntax tree. ESTree and Babel's variant of it both fit.

export interface Node {
  type: string;
  /** In UTF-16 units. A node that another plugin made may have neither. */
  start?: number | null;
  end?: number | null;
}

export interface Comment {
  value: string;
  start?: number | null;
  end?: number | null;
}

export interface ParsedModule {
  program: Node;
  comments: readonly Comment[];
  code: string;
}

export const NOT_CHILDREN = new Set([
  "loc",
  "extra",
  "leadingComments",
  "innerComments",
  "trailingComments",
  "parent",
]);

export const field = <T>(node: Node, key: string): T => (node as unknown as Record<string, T>)[key]!;
export const child = (node: Node, key: string): Node => field<Node>(node, key);
export const optionalChild = (node: Node, key: string): Node | undefined =>
  field<Node | null>(node, key) ?? undefined;
export const children = (node: Node, key: string): Node[] => field<Node[] | undefined>(node, key) ?? [];
export const nameOf = (identifier: Node): string => field<string>(identifier, "name");
export const startOf = (node: Node | Comment): number => node.start ?? 0;
export const endOf = (node: Node | Comment): number => node.end ?? 0;

const WRAPPERS = new Set([
  "ParenthesizedExpression",
  "TSAsExpression",
  "TSSatisfiesExpression",
  "TSNonNullExpression",
  "TSTypeAssertion",
  "TSInstantiationExpression",
  "TypeCastExpression",
  "AsExpression",
]);

/** The expression inside any parentheses and type syntax. */
export function unwrap(node: Node): Node {
  while (WRAPPERS.has(node.type)) node = child(node, "expression");
  return node;
}

export function literalValue(node: Node): string | number | undefined {
  if (node.type !== "Literal" && node.type !== "StringLiteral" && node.type !== "NumericLiteral")
    return undefined;
  const value = field<unknown>(node, "value");
  return typeof value === "string" || typeof value === "number" ? value : undefined;
}

/** The name after a dot or before a colon, where the source spells it out. */
export function staticKey(node: Node, key: "property" | "key" | "imported"): string | undefined {
  const name = child(node, key);
  if (name.type === "Identifier" && !field<boolean>(node, "computed")) return nameOf(name);
  const value = literalValue(name);
  return typeof value === "string" ? value : undefined;
}

/** `a` or `a.b.c`. Any other expression has none. */
export function dottedName(expression: Node): string | undefined {
  const keys: (string | undefined)[] = [];
  let node = unwrap(expression);
  for (; node.type === "MemberExpression"; node = unwrap(child(node, "object"))) {
    keys.push(staticKey(node, "property"));
  }
  const isPlain = node.type === "Identifier" && !keys.includes(undefined);
  return isPlain ? [nameOf(node), ...keys.reverse()].join(".") : undefined;
}

/** The last name in `f`, `a.f` or `(0, a.f)`. */
export function calleeName(callee: Node): string | undefined {
  let node = unwrap(callee);
  if (node.type === "SequenceExpression") node = unwrap(children(node, "expressions").at(-1)!);
  if (node.type === "MemberExpression") return staticKey(node, "property");
  return node.type === "Identifier" ? nameOf(node) : undefined;
}
