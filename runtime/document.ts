// The object that an app gets. It is plain data, as graphql-tag's is: only the items of `definitions` are lazy.
// A getter on the document itself would become a hidden computed value in MobX, and a proxy cannot be cloned.
import type { DefinitionNode, DocumentNode } from "graphql";
import { type Definition, isFragment } from "./definition.js";
import { expandDefinition } from "./expand.js";
import { defineLazy } from "./lazy.js";
import { link } from "./link.js";
import { Location } from "./location.js";
import type { Tag } from "./tag.js";
import { inInstalledShape } from "./version-shape.js";

/** Past this depth of holes, counting every document's definitions as it loads would take quadratic time. */
const MAX_COUNTED_DEPTH = 32;

/** The documents that gql-aot made, by their `loc`, which a copy shares. */
export const originals = /* @__PURE__ */ new WeakMap<object, { document: object; tag: Tag }>();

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
  let expanded: DefinitionNode[] | undefined;
  const nodeAt = (index: number): unknown => (expanded ||= expandAll(definitions))[index];
  const nodes: DefinitionNode[] = [];
  for (let index = 0; index < definitions.length; index++) defineLazy(nodes, index, nodeAt);
  return nodes;
}

export function createDocument(tag: Tag): DocumentNode {
  const document: Record<string, unknown> = { kind: "Document" };
  if (tag.depth > MAX_COUNTED_DEPTH) defineLazy(document, "definitions", () => expandAll(link(tag)));
  else document.definitions = lazyNodes(link(tag));
  const loc = new Location(tag);
  document.loc = loc;
  originals.set(loc, { document, tag });
  return document as unknown as DocumentNode;
}
