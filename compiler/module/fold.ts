// The text of expressions that are made of literals and same-file constants.
import { MAX_CONSTANT_DEPTH, MAX_LENGTH } from "../limits.js";
import { constantOf, type Scope } from "./scan.js";
import { child, children, endOf, field, literalValue, type Node, startOf, unwrap } from "./syntax.js";

/** Text that remembers where it was written, so that an error can point there. */
export interface Text {
  value: string;
  /** Where a literal's first character stands in the file, or the texts that were joined. */
  source: number | readonly Text[];
  isNumber?: boolean;
}

export function joinTexts(texts: readonly Text[]): Text {
  let value = "";
  // Constants can double at each step; one unit past the limit is enough to report it.
  for (const text of texts) if (value.length <= MAX_LENGTH) value += text.value;
  return { value: value.length > MAX_LENGTH ? value.slice(0, MAX_LENGTH + 1) : value, source: texts };
}

/** The cooked text between a template's holes; `undefined` where it holds an escape that JavaScript rejects. */
export function quasiTexts(template: Node): (Text | undefined)[] {
  const quasis = children(template, "quasis");
  // Parsers disagree on whether a part's span takes in the delimiter before it.
  const shift = startOf(template) + 1 - startOf(quasis[0]!);
  return quasis.map((quasi) => {
    const { cooked } = field<{ cooked?: string | null }>(quasi, "value");
    return typeof cooked === "string" ? { value: cooked, source: startOf(quasi) + shift } : undefined;
  });
}

const foldedByInitialiser = new WeakMap<Node, Text | undefined>();

function foldConstant(identifier: Node, scope: Scope, depth: number): Text | undefined {
  const constant = constantOf(identifier, scope);
  if (!constant) return undefined;
  // Read before its declaration has run, it throws, and must go on doing so.
  if (
    constant.scope.varScope === scope.varScope &&
    identifier.end &&
    endOf(constant.init) > startOf(identifier)
  ) {
    return undefined;
  }
  if (!foldedByInitialiser.has(constant.init)) {
    foldedByInitialiser.set(constant.init, fold(constant.init, constant.scope, depth + 1));
  }
  return foldedByInitialiser.get(constant.init);
}

function foldSum(sum: Node, scope: Scope, depth: number): Text | undefined {
  const operands: Node[] = [];
  let left = sum;
  for (
    ;
    left.type === "BinaryExpression" && field(left, "operator") === "+";
    left = unwrap(child(left, "left"))
  ) {
    operands.push(child(left, "right"));
  }
  if (operands.length === 0) return undefined;
  const texts = [left, ...operands.reverse()].map((operand) => fold(operand, scope, depth + 1));
  // Two numbers at the start would be added, not joined.
  if (!texts.every((text) => text !== undefined) || (texts[0]!.isNumber && texts[1]!.isNumber))
    return undefined;
  return joinTexts(texts);
}

function foldTemplate(template: Node, scope: Scope, depth: number): Text | undefined {
  const holes = children(template, "expressions");
  const texts = quasiTexts(template).flatMap((text, index) =>
    holes[index] ? [text, fold(holes[index], scope, depth + 1)] : [text],
  );
  return texts.every((text) => text !== undefined) ? joinTexts(texts) : undefined;
}

export function fold(expression: Node, scope: Scope, depth = 0): Text | undefined {
  if (depth > MAX_CONSTANT_DEPTH) return undefined;
  const node = unwrap(expression);
  switch (node.type) {
    case "Identifier":
      return foldConstant(node, scope, depth);
    case "TemplateLiteral":
      return foldTemplate(node, scope, depth);
    case "BinaryExpression":
      return foldSum(node, scope, depth);
    case "UnaryExpression": {
      const value =
        field(node, "operator") === "-" ? literalValue(unwrap(child(node, "argument"))) : undefined;
      return typeof value === "number"
        ? { value: String(-value), source: startOf(node), isNumber: true }
        : undefined;
    }
    default: {
      const value = literalValue(node);
      if (typeof value === "number") return { value: String(value), source: startOf(node), isNumber: true };
      return value === undefined ? undefined : { value, source: startOf(node) + 1 };
    }
  }
}
