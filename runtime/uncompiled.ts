// A document that gql-aot did not make, taken by its definitions and without the parser.
import type { DocumentNode } from "graphql";
import { type Definition, headingOf, toDefinition } from "./definition.js";
import { copyTree } from "./expand.js";
import { TYPE_SYSTEM } from "./format.js";
import { createTag, type Part, type Tag } from "./tag.js";

const STRING_OR_COMMENT = /"""(?:\\"""|[^])*?"""|"(?:\\.|[^"\\])*"|#.*/g;
const HEADING = /\b(?:query|mutation|subscription|fragment) \w+/g;

function headingsIn(text: string): string[] {
  const tokens = text.replace(STRING_OR_COMMENT, " ").replace(/[\s,]+/g, " ");
  return tokens.match(HEADING) || [];
}

const isNamed = ({ keyword, name }: Definition): boolean => !!(keyword && name);

/**
 * A document of graphql-tag/loader has the text of its file, but may have more definitions (by `#import`) or fewer
 * (as a named export). graphql-tag goes by the text, so the text still decides their order.
 */
function splitByText(definitions: Definition[], text: string): [parts: Part[], imported: Definition[]] {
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
  return [isInOrder || !written.every(isNamed) ? written : [...headings, ...written], imported];
}

export const definitionsIn = (document: DocumentNode): Definition[] =>
  document.definitions.map((node) => toDefinition([TYPE_SYSTEM, "", copyTree(node)]));

function readDocument(document: DocumentNode, text: string | undefined): Tag {
  const definitions = definitionsIn(document);
  if (text === undefined) {
    const lines = definitions.flatMap((definition) => [definition, "\n"]);
    return createTag(definitions, lines, NaN, [], []);
  }
  const [parts, imported] = splitByText(definitions, text);
  return createTag(parts, [text], text.length, imported, []);
}

const tagsByDefinitions = /* @__PURE__ */ new WeakMap<object, Tag>();

/** A hole that builds an equal document on each render must give the same result, or hooks would start again. */
const recentTags = /* @__PURE__ */ new Map<string, Tag>();
const MAX_RECENT_TAGS = 100;

export function uncompiledTag(document: DocumentNode): Tag {
  let tag = tagsByDefinitions.get(document.definitions);
  if (!tag) {
    const text = document.loc?.source?.body;
    const content = JSON.stringify([text, document.definitions]);
    tag = recentTags.get(content) || readDocument(document, text);
    recentTags.delete(content);
    recentTags.set(content, tag);
    if (recentTags.size > MAX_RECENT_TAGS) recentTags.delete(recentTags.keys().next().value!);
    tagsByDefinitions.set(document.definitions, tag);
  }
  return tag;
}
