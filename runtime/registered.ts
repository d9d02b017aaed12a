import type { DefinitionNode } from "graphql";
import { compiled, enableRegistered } from "./document.js";
import { expandDefinition } from "./expand.js";
import type { EncodedFragment } from "./format.js";
import type { Tag } from "./link.js";
import { collectSpreads } from "./spreads.js";

/** The registered fragments that a tag and the tags in its holes brought along, by name. */
function availableTo(root: Tag): Map<string, EncodedFragment> {
  const tags = new Set([root]);
  const texts = new Set<string>();
  for (const { holes, registered } of tags) {
    for (const json of registered) texts.add(json);
    for (const hole of holes) if ((hole as Tag).json) tags.add(hole as Tag);
  }
  return new Map(
    [...texts].map((json) => JSON.parse(json) as EncodedFragment).map((encoded) => [encoded[1], encoded]),
  );
}

/** Appends to an operation what Apollo's `FragmentRegistry.transform` would, in its order: breadth first. */
function appendRegistered(definitions: DefinitionNode[], tag: Tag): void {
  if (!definitions.some((node) => node.kind === "OperationDefinition")) return;
  const available = availableTo(tag);
  const spread = new Set<string>();
  for (const node of definitions) {
    if (node.kind === "FragmentDefinition") available.delete(node.name.value);
    collectSpreads(node, spread);
  }
  for (const name of spread) {
    const encoded = available.get(name);
    if (!encoded) continue;
    const node = expandDefinition(encoded);
    definitions.push(node);
    collectSpreads(node, spread);
  }
}

/** Not for use by hand: it stands in for `compiled` in a module that holds registered fragments. */
export const compiledWithRegistered: typeof compiled = (...args) => {
  enableRegistered(appendRegistered);
  return compiled(...args);
};
