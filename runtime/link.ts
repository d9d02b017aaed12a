// Joins a tag with the documents in its holes, giving what graphql-tag gives for the joined text.
import type { DefinitionNode, DocumentNode } from "graphql";
import { canonicalText, definitionText } from "./definition-text.js";
import { expandDefinition } from "./expand.js";
import { ADJOINING_HOLE, type EncodedDefinition, type EncodedTag } from "./format.js";

/** One evaluation of a compiled tag. */
export interface Tag {
  json: string;
  /** `json` refers to the last of them, if to fewer than all. */
  holes: Hole[];
  /** The registered fragments that it reaches, encoded. */
  registered: string[];
}

/** A compiled document, another document, or text. */
export type Hole = Tag | DocumentNode | string;

/** Where a definition came from. The spelling of one from an uncompiled document is not known. */
type Origin = EncodedDefinition | DocumentNode;
type Kept = [node: DefinitionNode, origin: Origin];

/** graphql-tag's key for a fragment. */
const spelling = (node: DefinitionNode, encoded: EncodedDefinition): string =>
  definitionText(node, encoded).replace(/[\s,]+/g, " ");

/**
 * Every call expands fresh nodes: Apollo memoises reads by selection set, so documents that resolve a spread
 * differently must not share one. With `texts`, it collects the text of the whole instead.
 */
export function link(root: Tag, texts?: string[]): DefinitionNode[] {
  const definitions: DefinitionNode[] = [];
  const keptByName = new Map<string, Kept[]>();
  // Only fragments are deduplicated, so a tag is passed over only if nothing else has come since its last visit.
  const othersAtLastVisit = new Map<Tag, number>();
  let others = 0;

  function add(node: DefinitionNode, origin: Origin): void {
    if (node.kind === "FragmentDefinition") {
      const kept = keptByName.get(node.name.value) || [];
      const isSame = ([other, otherOrigin]: Kept): boolean =>
        Array.isArray(origin) && Array.isArray(otherOrigin)
          ? spelling(node, origin) === spelling(other, otherOrigin)
          : origin === otherOrigin
            ? node === other
            : canonicalText(node) === canonicalText(other);
      if (kept.some(isSame)) return;
      if (kept.length && !texts)
        console.warn(`Warning: fragment with name ${node.name.value} already exists.`);
      keptByName.set(node.name.value, [...kept, [node, origin]]);
    } else others++;
    definitions.push(node);
    if (Array.isArray(origin)) texts?.push(definitionText(node, origin));
  }

  const pending: (EncodedDefinition | Hole)[] = [root];
  while (pending.length) {
    const part = pending.pop()!;
    if (typeof part === "string") texts?.push(part);
    else if (Array.isArray(part)) add(expandDefinition(part), part);
    else if ("kind" in part) {
      // Its definitions may be more than its text, as with graphql-tag/loader's `#import`, so they hide no other text.
      if (texts) texts.push(part.loc!.source.body);
      else for (const node of part.definitions) add(node, part);
    } else if (othersAtLastVisit.get(part) !== others) {
      othersAtLastVisit.set(part, others);
      let hole = part.holes.length;
      for (const item of (JSON.parse(part.json) as EncodedTag).reverse()) {
        // Like most tags, the text starts on a new line, which decides what a hole in a comment does.
        pending.push(Array.isArray(item) ? item : part.holes[--hole]!, item === ADJOINING_HOLE ? "" : "\n");
      }
    }
  }
  return definitions;
}
