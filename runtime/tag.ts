// What a document is made of, and so what it gives to a tag that has it in a hole.
import { type Definition, isFragment } from "./definition.js";

export type Part = Definition | Tag | string;

/** Definitions that a tag brings besides its parts. */
export interface Extras {
  /** Fragments that its text has and its definitions lack. Any document gets those that it spreads. */
  spare: Definition[];
  /** Fragments that only an operation gets, and only if it spreads them. */
  registered: Definition[];
  /** Definitions that are not in its text, such as those of `#import` lines. */
  imported: Definition[];
}

/** One evaluation of a compiled tag, a GraphQL file, or an uncompiled document. */
export interface Tag {
  /**
   * Its definitions and holes, in the order in which graphql-tag would meet them. A string is a heading that holds
   * a place for that definition, should it be needed or come from elsewhere.
   */
  parts: Part[];
  /** The same for its text, where a string is text. Few apps ever need it. */
  text: () => Part[];
  /** Of the text that graphql-tag would have parsed. `NaN` if that is not known. */
  length: number;
  extras: Partial<Extras> | undefined;
  /** How deep holes are nested in it. */
  depth: number;
  /** Only fragments are deduplicated, so a tag of nothing else adds nothing the second time. */
  hasOnlyFragments: boolean;
  /** Whether it or a hole has extras. Most tags have none, and only one that has can hold places. */
  hasExtras: boolean;
}

export const isTag = (part: Part): part is Tag => !!(part as Tag).parts;
export const isDefinition = (part: Part): part is Definition => !!(part as Definition).encoded;

export function createTag(parts: Part[], text: Tag["text"], length: number, extras?: Partial<Extras>): Tag {
  const tag = { parts, text, length, extras, depth: 0, hasOnlyFragments: true, hasExtras: !!extras };
  for (let index = 0; index < parts.length; index++) {
    const part = parts[index]!;
    if (isTag(part)) {
      tag.depth = Math.max(tag.depth, part.depth + 1);
      tag.hasOnlyFragments &&= part.hasOnlyFragments;
      tag.hasExtras ||= part.hasExtras;
    } else if (isDefinition(part)) tag.hasOnlyFragments &&= isFragment(part);
  }
  return tag;
}

/** One side of a tag with its holes filled in, and every tag that went into it. */
export function flatten(
  root: Tag,
  sideOf: (tag: Tag) => Part[] = (tag) => tag.parts,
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
      const side = sideOf(part);
      for (let index = side.length; index--;) pending.push(side[index]!);
    }
  }
  return { leaves, tags };
}

/** The extras of a tag and all its holes. */
export function extrasOf(root: Tag): Extras {
  const tags = [...flatten(root).tags];
  const all = (kind: keyof Extras): Definition[] => tags.flatMap(({ extras }) => extras?.[kind] || []);
  return { spare: all("spare"), registered: all("registered"), imported: all("imported") };
}
