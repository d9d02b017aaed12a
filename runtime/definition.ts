// One definition before it has nodes. Every document that holds it shares this object.
import type { DefinitionNode, DocumentNode, ExecutableDefinitionNode } from "graphql";
import { canonicalText, definitionText } from "./definition-text.js";
import { copyTree, expandDefinition } from "./expand.js";
import {
  type EncodedDefinition,
  type EncodedSelection,
  FRAGMENT,
  OPERATION_TYPES,
  SPREAD,
  TYPE_SYSTEM,
} from "./format.js";
import { collectSpreads } from "./spreads.js";

export interface Definition {
  /** As GraphQL starts it: `fragment`, `query` and so on. Empty for a part of a schema. */
  keyword: string;
  /** Empty for an anonymous operation. */
  name: string;
  encoded: EncodedDefinition;
}

export const isFragment = ({ keyword }: Definition): boolean => keyword === "fragment";
export const isOperation = (definition: Definition): boolean =>
  !!definition.keyword && !isFragment(definition);

/** How a text announces the definition, as in `fragment Row`. */
export const headingOf = ({ keyword, name }: Definition): string => `${keyword} ${name}`;

export function toDefinition(encoded: EncodedDefinition): Definition {
  if (encoded[0] !== TYPE_SYSTEM) {
    const keyword = encoded[0] === FRAGMENT ? "fragment" : OPERATION_TYPES[encoded[0]];
    return { keyword, name: encoded[1] || "", encoded };
  }
  const node = encoded[2] as ExecutableDefinitionNode;
  const keyword = node.kind === "FragmentDefinition" ? "fragment" : node.operation || "";
  return { keyword, name: node.name?.value || "", encoded };
}

export const definitionsIn = (document: DocumentNode): Definition[] =>
  document.definitions.map((node) => toDefinition([TYPE_SYSTEM, "", copyTree(node)]));

function collectEncodedSpreads(selections: EncodedSelection[], names: Set<string>): void {
  for (const selection of selections) {
    if (typeof selection === "string") continue;
    if (selection[0] === SPREAD) names.add(selection[1]);
    else if (selection[1]) collectEncodedSpreads(selection[1], names);
  }
}

/** Adds the names that a definition spreads, in source order. */
export function addSpreads({ encoded }: Definition, names: Set<string>): void {
  if (encoded[0] === TYPE_SYSTEM) collectSpreads(encoded[2] as DefinitionNode, names);
  else collectEncodedSpreads(encoded[2], names);
}

export const textOf = ({ encoded }: Definition): string => definitionText(expandDefinition(encoded), encoded);

/** graphql-tag's test. How an uncompiled fragment was spelled is not known, so there the content decides. */
export function isSameFragment(a: Definition, b: Definition): boolean {
  const areSpelled = a.encoded[0] === FRAGMENT && b.encoded[0] === FRAGMENT;
  const keyOf = (definition: Definition): string =>
    (areSpelled ? textOf(definition) : canonicalText(expandDefinition(definition.encoded))).replace(
      /[\s,]+/g,
      " ",
    );
  return a === b || keyOf(a) === keyOf(b);
}
