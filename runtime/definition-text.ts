// A definition on one line, spaced as Prettier would space it. Spelling edits count on this exact text, so it is
// part of the emitted format. It is far smaller than `print.ts`, which compiled code therefore never pulls in.
import type { ASTNode, DefinitionNode } from "graphql";
import { type EncodedDefinition, TYPE_SYSTEM } from "./format.js";

type Printable = ASTNode | readonly ASTNode[] | undefined;

const around = (before: string, content: Printable, after = "", text = canonicalText(content)): string =>
  text && before + text + after;

/** What a kind of node puts around its parts. */
const AFFIXES: Record<string, [before: string, after?: string] | undefined> = {
  Variable: ["$"],
  Directive: ["@"],
  FragmentSpread: ["..."],
  InlineFragment: ["..."],
  FragmentDefinition: ["fragment"],
  NullValue: ["null"],
  NonNullType: ["", "!"],
  ListType: ["[", "]"],
  ListValue: ["[", "]"],
  ObjectValue: ["{", "}"],
  SelectionSet: ["{", "}"],
};

export function canonicalText(node: Printable): string {
  if (!node) return "";
  if (!("kind" in node)) return node.map(canonicalText).join(" ");
  if (node.kind === "StringValue") return JSON.stringify(node.value);
  // Wherever a kind of node has these parts, it has them in this order.
  const parts = node as unknown as Record<string, Printable> & { operation?: string };
  const [before = parts.operation || "", after = ""] = AFFIXES[node.kind] || [];
  return (
    around("", parts.description, " ") +
    before +
    around("", parts.alias, ": ") +
    around(/^\w/.test(before) ? " " : "", parts.name) +
    around("", parts.variable, ": ") +
    around("", parts.type || parts.values) +
    around(" = ", parts.defaultValue) +
    around("(", parts.arguments || parts.variableDefinitions, ")") +
    around(" on ", parts.typeCondition) +
    around(" ", parts.directives) +
    around(" ", parts.selectionSet) +
    around(" ", parts.selections || parts.fields, " ") +
    (typeof parts.value === "object" ? around(": ", parts.value) : (parts.value ?? "")) +
    after
  );
}

/** Text that parses to `node`, and that graphql-tag takes for the same fragment as the author's text. */
export function definitionText(node: DefinitionNode, encoded: EncodedDefinition): string {
  if (encoded[0] === TYPE_SYSTEM) return encoded[1] || canonicalText(node);
  let rest = canonicalText(node);
  let text = "";
  for (const [keep, insert, remove = 0] of encoded[7] || []) {
    // Format 1 kept comments, which must not tell its fragment from the same one in a later format.
    text += rest.slice(0, keep) + (/^ ?#/.test(insert) ? " " : insert);
    rest = rest.slice(keep + remove);
  }
  return text + rest;
}
