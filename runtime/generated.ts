// What the compiled output of GraphQL Code Generator calls. docs/format.md describes the arguments.
import type { DefinitionNode, DocumentNode } from "graphql";
import { encodedSelections, expandDefinition, precomputedMasks } from "./expand.js";
import { type EncodedDefinition, GENERATED_FORMAT } from "./format.js";
import { defineLazy } from "./lazy.js";

/** The generator leaves these lists out where they are empty. */
const OPTIONAL_LISTS = ["arguments", "directives", "variableDefinitions"];

/** A copy of a syntax tree with only the keys that the generator writes. */
export function asGenerated<Tree>(tree: Tree): Tree {
  if (Array.isArray(tree)) return tree.map(asGenerated) as Tree;
  if (typeof tree !== "object") return tree;
  const copy = {} as Tree;
  for (const key in tree) {
    const value = tree[key];
    const isLeftOut =
      value === undefined || ((value as unknown[]).length === 0 && OPTIONAL_LISTS.includes(key));
    if (!isLeftOut) copy[key] = asGenerated(value);
  }
  return copy;
}

function nodeOf(json: string): DefinitionNode {
  const parsed = JSON.parse(json) as EncodedDefinition | DefinitionNode;
  if (!Array.isArray(parsed)) return parsed;
  const expanded = expandDefinition(parsed);
  const node = asGenerated(expanded);
  const mask = precomputedMasks.get(expanded);
  if (mask) precomputedMasks.set(node, mask);
  else encodedSelections.set(node, encodedSelections.get(expanded)!);
  return node;
}

/** Not for use by hand. An item is a definition as JSON text, or a document whose definitions were spread. */
export function generatedDocument(
  format: number,
  items: readonly (string | Pick<DocumentNode, "definitions">)[],
  outline?: string,
): DocumentNode {
  if (format > GENERATED_FORMAT) throw Error(`gql-aot: upgrade to load a document in format ${format}`);
  const definitions: DefinitionNode[] = [];
  for (const item of items) {
    if (typeof item === "string") {
      defineLazy(definitions, definitions.length, () => nodeOf(item));
      continue;
    }
    const spread = item.definitions;
    for (let index = 0; index < spread.length; index++)
      defineLazy(definitions, definitions.length, () => spread[index]);
  }
  return Object.assign(outline ? JSON.parse(outline) : { kind: "Document" }, { definitions });
}

export const isGeneratedKey = (text: string): boolean => /^#[\da-z]+-[\da-z]+$/.test(text);

/**
 * Not for use by hand. What stands for a text in the client preset's map of documents: two 32-bit hashes, by the steps
 * of FNV-1a with two different multipliers. A compiled call passes the key itself.
 */
export function generatedKey(source: unknown): string {
  const text = String(source);
  if (isGeneratedKey(text)) return text;
  let [first, second] = [0x811c9dc5, 0x811c9dc5];
  for (let index = 0; index < text.length; index++) {
    const unit = text.charCodeAt(index);
    first = Math.imul(first ^ unit, 0x01000193);
    second = Math.imul(second ^ unit, 0x5bd1e995);
  }
  return `#${(first >>> 0).toString(36)}-${(second >>> 0).toString(36)}`;
}
