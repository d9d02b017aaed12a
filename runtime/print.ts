// Prints operations and fragments exactly as graphql 16's `print` does, since servers hash that text.
import type { ASTNode, StringValueNode } from "graphql";

const MAX_LINE_LENGTH = 80;

const wrap = (before: string, text: string, after = ""): string => text && before + text + after;
const indent = (text: string): string => "  " + text.replace(/\n/g, "\n  ");
const words = (...parts: string[]): string => parts.filter(Boolean).join(" ");
const list = (nodes: readonly ASTNode[] | undefined, separator: string): string =>
  (nodes || []).map(print).join(separator);

function printString({ value, block }: StringValueNode): string {
  if (!block) {
    // oxlint-disable-next-line no-control-regex -- these are what GraphQL escapes
    return `"${value.replace(/[\x00-\x1f"\\\x7f-\x9f]/g, (character) => {
      const short = JSON.stringify(character).slice(1, -1);
      const hex = character.charCodeAt(0).toString(16).toUpperCase().padStart(4, "0");
      return short.length === 2 ? short : "\\u" + hex;
    })}"`;
  }
  const escaped = value.replace(/"""/g, '\\"""');
  const isOneLine = !/[\r\n]/.test(value);
  const spansLines = !isOneLine || value.length > 70 || /["\\]$/.test(value);
  const opening = spansLines && !(isOneLine && /^[ \t]/.test(value)) ? "\n" : "";
  return `"""${opening}${escaped}${spansLines ? "\n" : ""}"""`;
}

export function print(node: ASTNode | undefined): string {
  if (!node) return "";
  const description = "description" in node ? wrap("", print(node.description), "\n") : "";
  const directives = "directives" in node ? list(node.directives, " ") : "";
  switch (node.kind) {
    case "Document":
      return list(node.definitions, "\n\n");
    case "OperationDefinition": {
      const variables = (node.variableDefinitions || []).map(print);
      const signature = variables.some((variable) => variable.includes("\n"))
        ? `(\n${variables.join("\n")}\n)`
        : wrap("(", variables.join(", "), ")");
      const header = description + words(node.operation, print(node.name) + signature, directives);
      return words(header === "query" ? "" : header, print(node.selectionSet));
    }
    case "FragmentDefinition": {
      const name = print(node.name) + wrap("(", list(node.variableDefinitions, ", "), ")");
      return (
        description +
        words("fragment", name, "on", print(node.typeCondition), directives, print(node.selectionSet))
      );
    }
    case "VariableDefinition": {
      const declaration = `${print(node.variable)}: ${print(node.type)}${wrap(" = ", print(node.defaultValue))}`;
      return description + words(declaration, directives);
    }
    case "SelectionSet":
      return node.selections.length ? `{\n${indent(list(node.selections, "\n"))}\n}` : "";
    case "Field": {
      const name = wrap("", print(node.alias), ": ") + print(node.name);
      const args = (node.arguments || []).map(print);
      const oneLine = name + wrap("(", args.join(", "), ")");
      const call =
        args.length && oneLine.length > MAX_LINE_LENGTH ? `${name}(\n${indent(args.join("\n"))}\n)` : oneLine;
      return words(call, directives, print(node.selectionSet));
    }
    case "FragmentSpread":
      return words("..." + print(node.name), directives);
    case "InlineFragment":
      return words("...", wrap("on ", print(node.typeCondition)), directives, print(node.selectionSet));
    case "Directive":
      return "@" + print(node.name) + wrap("(", list(node.arguments, ", "), ")");
    case "Argument":
    case "ObjectField":
      return `${print(node.name)}: ${print(node.value)}`;
    case "Variable":
      return "$" + print(node.name);
    case "Name":
    case "IntValue":
    case "FloatValue":
    case "EnumValue":
    case "BooleanValue":
      return "" + node.value;
    case "NullValue":
      return "null";
    case "StringValue":
      return printString(node);
    case "ListValue":
      return `[${list(node.values, ", ")}]`;
    case "ObjectValue":
      return `{${list(node.fields, ", ")}}`;
    case "NamedType":
      return print(node.name);
    case "ListType":
      return `[${print(node.type)}]`;
    case "NonNullType":
      return print(node.type) + "!";
    default:
      throw new Error(
        `gql-aot: a server takes operations and fragments only. Move the ${node.kind} elsewhere.`,
      );
  }
}
