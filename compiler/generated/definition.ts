import type { DefinitionNode } from "graphql";
import { expandDefinition } from "../../runtime/expand.js";
import { asGenerated } from "../../runtime/generated.js";
import { encodeDefinition } from "../document/encode.js";

/**
 * What is emitted for a definition that a generator wrote: our tuples if they give back the very same keys and values
 * in the same order, and otherwise `json`, its own text.
 */
export function emittedDefinition(definition: unknown, json: string): string {
  const { kind } = definition as DefinitionNode;
  if (kind !== "OperationDefinition" && kind !== "FragmentDefinition") return json;
  try {
    const tuples = JSON.stringify(encodeDefinition(definition as DefinitionNode, false));
    return JSON.stringify(asGenerated(expandDefinition(JSON.parse(tuples)))) === json ? tuples : json;
  } catch (error) {
    // It is data, but no syntax tree.
    if (error instanceof TypeError) return json;
    throw error;
  }
}
