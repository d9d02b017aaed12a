// What a document is made of, and so what it gives to a tag that has it in a hole.
import { type Definition, isFragment } from "./definition.js";

export type Part = Definition | Tag | string;

/** One evaluation of a compiled tag, a GraphQL file, or an uncompiled document. */
export interface Tag {
  /**
   * Its definitions and holes, in the order in which graphql-tag would meet them. A string is a heading that holds
   * a place for that definition, should it be needed or come from elsewhere.
   */
  parts: Part[];
  /** The same for its text, where a string is text. */
  text: Part[];
  /** Of the text that graphql-tag would have parsed. `NaN` if that is not known. */
  length: number;
  /** Definitions that are not in its text, such as those of `#import` lines. */
  imported: Definition[];
  /** Fragments that only an operation gets, and only if it spreads them, such as the registered ones. */
  available: Definition[];
  /** How deep holes are nested in it. */
  depth: number;
  /** Only fragments are deduplicated, so a tag of nothing else adds nothing the second time. */
  hasOnlyFragments: boolean;
  /** Whether it or a hole has places, imported definitions or available ones. Most tags have none. */
  hasExtras: boolean;
}

export const isTag = (part: Part): part is Tag => !!(part as Tag).parts;
export const isDefinition = (part: Part): part is Definition => !!(part as Definition).encoded;

export function createTag(
  parts: Part[],
  text: Part[],
  length: number,
  imported: Definition[],
  available: Definition[],
): Tag {
  const hasExtras = imported.length + available.length > 0;
  const tag = { parts, text, length, imported, available, depth: 0, hasOnlyFragments: true, hasExtras };
  parts.forEach((part) => {
    if (isTag(part)) {
      tag.depth = Math.max(tag.depth, part.depth + 1);
      tag.hasOnlyFragments &&= part.hasOnlyFragments;
      tag.hasExtras ||= part.hasExtras;
    } else if (isDefinition(part)) tag.hasOnlyFragments &&= isFragment(part);
    else tag.hasExtras = true;
  });
  return tag;
}

/** One side of a tag with its holes filled in, and every tag that went into it. */
export function flatten(
  root: Tag,
  side: "parts" | "text",
): { leaves: (Definition | string)[]; tags: Set<Tag> } {
  const leaves: (Definition | string)[] = [];
  const tags = new Set<Tag>();
  // A stack, not recursion: generated code can chain thousands of tags.
  const pending: Part[] = [root];
  while (pending.length) {
    const part = pending.pop()!;
    if (!isTag(part)) leaves.push(part);
    else if (!part.hasOnlyFragments || !tags.has(part)) {
      tags.add(part);
      for (let index = part[side].length; index--;) pending.push(part[side][index]!);
    }
  }
  return { leaves, tags };
}
