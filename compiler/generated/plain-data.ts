// The value of an expression that is written as JSON could be, in any style of quotes.
import { child, children, field, type Node, staticKey, unwrap } from "../module/syntax.js";

/** Four levels of a syntax tree for each of GraphQL's own. */
const MAX_DEPTH = 512;

/** The expression is not plain data. */
export class NotData extends Error {
  constructor(readonly node: Node) {
    super("not plain data");
  }
}

/** The key of a property that is written `key: value`. */
export function plainKey(property: Node): string | undefined {
  const isPlain =
    property.type === "ObjectProperty" ||
    (property.type === "Property" && field(property, "kind") === "init" && !field(property, "method"));
  return isPlain && !field(property, "computed") ? staticKey(property, "key") : undefined;
}

/** @param valueOf Gives the value of each property. */
export function objectOf(
  node: Node,
  valueOf: (key: string, value: Node) => unknown,
): Record<string, unknown> {
  const object: Record<string, unknown> = {};
  for (const property of children(node, "properties")) {
    const key = plainKey(property);
    // In a literal, `__proto__` sets the prototype.
    if (key === undefined || key === "__proto__" || Object.hasOwn(object, key)) throw new NotData(property);
    object[key] = valueOf(key, child(property, "value"));
  }
  return object;
}

export function dataOf(expression: Node, depth = 0): unknown {
  const node = unwrap(expression);
  if (depth > MAX_DEPTH) throw new NotData(node);
  switch (node.type) {
    case "ObjectExpression":
      return objectOf(node, (_, value) => dataOf(value, depth + 1));
    case "ArrayExpression":
      return field<(Node | null)[]>(node, "elements").map((item) => {
        if (!item) throw new NotData(node);
        return dataOf(item, depth + 1);
      });
    case "NullLiteral":
      return null;
    case "Literal":
    case "StringLiteral":
    case "BooleanLiteral":
    case "NumericLiteral": {
      const value = field<unknown>(node, "value");
      const isJson = typeof value === "string" || typeof value === "boolean" || Number.isSafeInteger(value);
      if (isJson || field(node, "raw") === "null") return value;
    }
  }
  throw new NotData(node);
}

/** The value of a string, or of a template without holes. */
export function textOf(node: Node): string | undefined {
  if (node.type === "TemplateLiteral") {
    const [quasi, another] = children(node, "quasis");
    return another ? undefined : (field<{ cooked?: string | null }>(quasi!, "value").cooked ?? undefined);
  }
  const value =
    node.type === "Literal" || node.type === "StringLiteral" ? field<unknown>(node, "value") : undefined;
  return typeof value === "string" ? value : undefined;
}
