// The object that an app gets. It is plain data, as graphql-tag's is: only the items of `definitions` are lazy.
// A getter on the document itself would become a hidden computed value in MobX, and a proxy cannot be cloned.
import type { DefinitionNode, DocumentNode } from "graphql";
import { type Definition, isFragment } from "./definition.js";
import { expandDefinition } from "./expand.js";
import { defineLazy, once } from "./lazy.js";
import { link } from "./link.js";
import { Location } from "./location.js";
import type { Tag } from "./tag.js";
import { inInstalledShape } from "./version-shape.js";

/** Past this depth of holes, counting every document's definitions as it loads would take quadratic time. */
const MAX_COUNTED_DEPTH = 32;

/** graphql-tag interpolates a document's `loc`, not its definitions, so a copy stands for its original here too. */
export const tagsByLocation = /* @__PURE__ */ new WeakMap<object, Tag>();

function warnOfTwins(definitions: Definition[]): void {
  const names = new Set<string>();
  for (const { name } of definitions.filter(isFragment)) {
    if (names.has(name)) console.warn(`Warning: fragment with name ${name} already exists.`);
    names.add(name);
  }
}

/** Fresh nodes: Apollo memoises reads by node, so documents that resolve a spread differently must not share one. */
function expandAll(definitions: Definition[]): DefinitionNode[] {
  warnOfTwins(definitions);
  return definitions.map(({ encoded }) => inInstalledShape(expandDefinition(encoded)));
}

/** An array of the right length, whose items are expanded together when one is read. */
export function lazyNodes(definitions: Definition[]): DefinitionNode[] {
  const expanded = once(() => expandAll(definitions));
  const nodes: DefinitionNode[] = [];
  definitions.forEach((_, index) => defineLazy(nodes, index, () => expanded()[index]));
  return nodes;
}

export function createDocument(tag: Tag): DocumentNode {
  const document: Record<string, unknown> = { kind: "Document" };
  if (tag.depth > MAX_COUNTED_DEPTH) defineLazy(document, "definitions", () => expandAll(link(tag)));
  else document.definitions = lazyNodes(link(tag));
  const loc = new Location(tag);
  document.loc = loc;
  tagsByLocation.set(loc, tag);
  return document as unknown as DocumentNode;
}
