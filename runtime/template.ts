// What all evaluations of one compiled tag share.
import type { DocumentNode } from "graphql";
import { type Definition, toDefinition } from "./definition.js";
import { createDocument } from "./document.js";
import { ADJOINING_HOLE, type EncodedTag, type Layout } from "./format.js";
import { createTag, type Part, type Tag } from "./tag.js";

export type Hole = Tag | string;

/** A trie by holes and registered fragments. Its keys are weak, so a document goes when one of its holes does. */
interface Interned {
  document?: DocumentNode;
  next?: WeakMap<object, Interned>;
}

export interface Template {
  items: (Definition | number)[];
  documents: Interned;
}

/** There are no more of them than the app has tags. */
const templates = /* @__PURE__ */ new Map<string, Template>();

export function templateOf(json: string): Template {
  let template = templates.get(json);
  if (!template) {
    const encoded = JSON.parse(json) as EncodedTag;
    const items = encoded.map((item) => (typeof item === "number" ? item : toDefinition(item)));
    templates.set(json, (template = { items, documents: {} }));
  }
  return template;
}

/** The same tag with the same holes must be the same object. All blank text counts as the same. */
export function intern(template: Template, keys: Part[], create: () => Tag): DocumentNode {
  let node = template.documents;
  for (const part of keys) {
    const key = typeof part === "string" ? template : part;
    const next = (node.next ||= new WeakMap());
    if (!next.has(key)) next.set(key, {});
    node = next.get(key)!;
  }
  return (node.document ||= createDocument(create()));
}

function withGaps({ items }: Template, filled: Part[], gaps: Layout[1]): Part[] {
  const gapBefore = (index: number): string =>
    gaps ? gaps[index]! : items[index] === ADJOINING_HOLE ? "" : "\n";
  return [...filled.flatMap((part, index) => [gapBefore(index), part]), gapBefore(items.length)];
}

export function fill(template: Template, layout: Layout, holes: Hole[], registered: Definition[]): Tag {
  let nextHole = 0;
  const filled = template.items.map((item) => (typeof item === "number" ? holes[nextHole++]! : item));
  return createTag(
    filled.filter((part) => typeof part !== "string"),
    () => withGaps(template, filled, layout[1]),
    holes.reduce((sum, hole) => sum + hole.length, layout[0]),
    registered.length ? { registered } : undefined,
  );
}
