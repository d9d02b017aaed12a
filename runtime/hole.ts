// What a document gives to a tag that has it in a hole.
import type { DocumentNode } from "graphql";
import { type Definition, definitionsIn, headingOf, isFragment } from "./definition.js";
import { originals } from "./document.js";
import { once } from "./lazy.js";
import { link } from "./link.js";
import { createTag, type Extras, extrasOf, type Tag } from "./tag.js";
import { headingsIn } from "./text.js";

export type Gql = (text: string) => DocumentNode;

const isNamed = ({ keyword, name }: Definition): boolean => !!(keyword && name);

/**
 * A document of graphql-tag/loader has the text of its file, but may have more definitions (by `#import`) or fewer
 * (as a named export), and so may any copy. graphql-tag goes by the text, so the text still decides their order.
 */
function placeByText(definitions: Definition[], text: string, extras: Partial<Extras>): Tag {
  const headings = headingsIn(text);
  const unmatched = [...headings];
  const written: Definition[] = [];
  const imported: Definition[] = [];
  for (const definition of definitions) {
    const index = unmatched.indexOf(headingOf(definition));
    if (index >= 0) unmatched.splice(index, 1);
    (index < 0 && isNamed(definition) ? imported : written).push(definition);
  }
  const isInOrder = [...new Set(headings)].join() === [...new Set(written.map(headingOf))].join();
  const parts = isInOrder || !written.every(isNamed) ? written : [...headings, ...written];
  return createTag(parts, () => [text], text.length, { ...extras, imported });
}

function readUncompiled(document: DocumentNode, text: string | undefined): Tag {
  const definitions = definitionsIn(document);
  if (text !== undefined) return placeByText(definitions, text, {});
  return createTag(definitions, () => definitions.flatMap((definition) => [definition, "\n"]), NaN);
}

/**
 * A copy of a compiled document gives the definitions that it lists. Those that its original has too keep their
 * bodies: graphql-tag reads the original's text, so that is what the app's requests have always held.
 */
function readCopy(copy: DocumentNode, text: string, original: Tag): Tag {
  const own = link(original);
  const listed = definitionsIn(copy);
  if (listed.map(headingOf).join() === own.map(headingOf).join()) return original;
  const ownByHeading = new Map(own.filter(isNamed).map((definition) => [headingOf(definition), definition]));
  const definitions = listed.map((definition) => ownByHeading.get(headingOf(definition)) || definition);
  const { spare, registered } = extrasOf(original);
  return placeByText(definitions, text, { spare: [...own.filter(isFragment), ...spare], registered });
}

/** The fragments that a tag holds places for. `gql` parses the text only once a document needs one that it lacks. */
function spareFragments({ parts }: Tag, text: string, gql: Gql): Definition[] {
  const parsed = once(() => definitionsIn(gql(text)));
  return parts.flatMap((place) => {
    if (typeof place !== "string" || !place.startsWith("fragment ")) return [];
    return {
      keyword: "fragment",
      name: place.split(" ")[1]!,
      get encoded() {
        return parsed().find((definition) => headingOf(definition) === place)!.encoded;
      },
    };
  });
}

/** A hole that builds an equal document on each render must give the same result, or hooks would start again. */
const recentTags = /* @__PURE__ */ new Map<string, Tag>();
const MAX_RECENT_TAGS = 100;

function readUnlessRecent(document: DocumentNode, text: string | undefined, original: Tag | undefined): Tag {
  const content = JSON.stringify([!original, text, document.definitions]);
  const tag =
    recentTags.get(content) ||
    (original ? readCopy(document, text!, original) : readUncompiled(document, text));
  recentTags.delete(content);
  recentTags.set(content, tag);
  if (recentTags.size > MAX_RECENT_TAGS) recentTags.delete(recentTags.keys().next().value!);
  return tag;
}

/** By `definitions`, which a shallow copy shares. */
const lastRead = /* @__PURE__ */ new WeakMap<object, { loc: unknown; tag: Tag }>();

export function holeTag(document: DocumentNode, gql?: Gql): Tag {
  const { loc } = document;
  const original = originals.get(loc!);
  if (original?.document === document) return original.tag;
  const text = loc?.source?.body;
  const last = lastRead.get(document.definitions);
  const tag = last && last.loc === loc ? last.tag : readUnlessRecent(document, text, original?.tag);
  lastRead.set(document.definitions, { loc, tag });
  if (gql && !original && tag.extras) tag.extras.spare ||= spareFragments(tag, text!, gql);
  return tag;
}
