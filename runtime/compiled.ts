// What a compiled tag calls.
import type { DocumentNode } from "graphql";
import { type Definition, toDefinition } from "./definition.js";
import { createDocument, tagsByLocation } from "./document.js";
import { ADJOINING_HOLE, type EncodedTag, FORMAT_VERSION, type Layout } from "./format.js";
import { wholeText } from "./location.js";
import { createTag, flatten, isTag, type Part, type Tag } from "./tag.js";
import { uncompiledTag } from "./uncompiled.js";

type Hole = Tag | string;
type Gql = (text: string) => DocumentNode;

/** A trie by holes and registered fragments. Its keys are weak, so a document goes when one of its holes does. */
interface Interned {
  document?: DocumentNode;
  next?: WeakMap<object, Interned>;
}

/** What all evaluations of one tag share. There are no more of them than the app has tags. */
interface Template {
  items: (Definition | number)[];
  documents: Interned;
}

const templates = /* @__PURE__ */ new Map<string, Template>();

function templateOf(json: string): Template {
  if (!templates.has(json)) {
    const encoded = JSON.parse(json) as EncodedTag;
    const items = encoded.map((item) => (typeof item === "number" ? item : toDefinition(item)));
    templates.set(json, { items, documents: {} });
  }
  return templates.get(json)!;
}

/** The same tag with the same holes must be the same object. All blank text counts as the same. */
function intern(template: Template, keys: Part[], create: () => Tag): DocumentNode {
  let node = template.documents;
  for (const part of keys) {
    const key = typeof part === "string" ? template : part;
    const next = (node.next ||= new WeakMap());
    if (!next.has(key)) next.set(key, {});
    node = next.get(key)!;
  }
  return (node.document ||= createDocument(create()));
}

function toHole(value: unknown, name: string | number): Hole {
  if (value === undefined) {
    throw Error(
      `gql-aot: the hole ${name} of this tag is undefined. Most likely two modules import each other, and the ` +
        `other has not run yet. Move the fragment to a module of its own.`,
    );
  }
  const document = value as DocumentNode | null;
  if (document?.kind !== "Document") return "" + value;
  return tagsByLocation.get(document.loc!) || uncompiledTag(document);
}

function fill({ items }: Template, [length, gaps]: Layout, holes: Hole[], registered: Definition[]): Tag {
  const text: Part[] = [];
  let filled = 0;
  items.forEach((item, index) => {
    const gap = gaps ? gaps[index]! : item === ADJOINING_HOLE ? "" : "\n";
    text.push(gap, typeof item === "number" ? holes[filled++]! : item);
  });
  text.push(gaps ? gaps[items.length]! : "\n");
  const parts = text.filter((part) => typeof part !== "string");
  const wholeLength = holes.reduce((sum, hole) => sum + hole.length, length);
  return createTag(parts, text, wholeLength, [], registered);
}

/** Only `gql` can read text. What the text cannot say, such as the registered fragments, is added to its result. */
function parseWith(gql: Gql, tag: Tag): DocumentNode {
  const parsed = gql(wholeText(tag));
  const tags = [...flatten(tag, "parts").tags];
  const imported = tags.flatMap((held) => held.imported);
  const available = tags.flatMap((held) => held.available);
  if (!imported.length && !available.length) return parsed;
  const whole = uncompiledTag(parsed);
  return intern(templateOf("[]"), [whole, ...imported, ...available], () =>
    createTag([whole], [whole], whole.length, imported, available),
  );
}

/**
 * Not for use by hand: docs/format.md describes the arguments.
 * @typeParam Result What the tag's function returned, for hosts that check types after compiling.
 */
export function compiled(format: number, json: string, ...rest: unknown[]): DocumentNode;
export function compiled<Result>(format: number, json: string, ...rest: unknown[]): Result;
export function compiled(format: number, json: string, ...rest: unknown[]): DocumentNode {
  if (format > FORMAT_VERSION) throw Error(`gql-aot: upgrade to load a document in format ${format}`);
  const layout = format > 1 ? (JSON.parse(rest.shift() as string) as Layout) : ([NaN] as Layout);
  const [values = [], gql, registeredJson = []] = rest as [unknown[]?, (Gql | 0)?, string[]?];
  const template = templateOf(json);
  const holes = values.map((value, index) => toHole(value, (layout[2] && layout[2][index]) || index + 1));
  const registered = registeredJson.map((one) => templateOf(`[${one}]`).items[0] as Definition);
  const create = (): Tag => fill(template, layout, holes, registered);

  const text = holes.find((hole) => typeof hole === "string" && hole.trim());
  // Where there is no definition at all, `gql` throws its usual error.
  const isEmpty = !holes.some(isTag) && template.items.length === holes.length;
  if (gql && (text || isEmpty)) return parseWith(gql, create());
  if (text) throw Error(`gql-aot: "strict" needs a gql document in place of: ${text as string}`);
  return intern(template, (holes as Part[]).concat(registered), create);
}
