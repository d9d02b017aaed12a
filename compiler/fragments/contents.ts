// What a tag holds, once its holes are followed.
import type { DefinitionNode, Source } from "graphql";
import type { Diagnostic } from "../diagnostic.js";
import { compileTemplate } from "../document/template.js";
import { fileOffset } from "../module/file-offset.js";
import { joinTexts, type Text } from "../module/fold.js";
import type { Evaluator } from "./evaluate.js";
import { type Site, type Tag, type Unknown, unknown, type Value } from "./expression.js";

/** One of the tag's own definitions, or something that a hole may hold. */
export type Part = DefinitionNode | Tag | Unknown;

export interface Contents {
  /** In the order of the linked document. */
  parts: Part[];
  /** Whether the tag's own text could be parsed. */
  isParsed: boolean;
  /** A syntax error that shows only once the strings of other files are filled in. */
  failure?: Diagnostic;
  /** The holes that hold text. */
  textHoles: Site[];
  /** The parts that are one of several values of a hole, as in `${isLarge ? A : B}`. */
  alternatives: ReadonlySet<Part>;
  /** The text around the remaining holes. */
  segments: readonly Text[];
}

export const isDefinition = (part: Part): part is DefinitionNode =>
  part.kind !== "tag" && part.kind !== "unknown";

export function asDocument(value: Value, site: Site): Tag | Unknown {
  return value.kind === "tag" || value.kind === "unknown"
    ? value
    : unknown(site, "is not a gql tag or a GraphQL file");
}

const isBlankText = (value: Value): boolean => value.kind === "text" && value.text.trim() === "";

function interleave(
  definitions: readonly DefinitionNode[],
  segments: readonly Text[],
  holes: Part[][],
): Part[] {
  const parts: Part[] = [];
  let segment = 0;
  let source: Source | undefined;
  for (const definition of definitions) {
    if (definition.loc!.source !== source) {
      if (source) parts.push(...holes[segment++]!);
      source = definition.loc!.source;
      while (segments[segment]!.value !== source.body) parts.push(...holes[segment++]!);
      segmentsBySource.set(source, segments[segment]!);
    }
    parts.push(definition);
  }
  return parts.concat(...holes.slice(segment));
}

const segmentsBySource = new WeakMap<Source, Text>();

/** Where the character at `offset` in a definition's source was written in its tag's file. */
export function offsetInFile({ site }: Tag, source: Source, offset: number): number {
  const segment = segmentsBySource.get(source);
  return segment ? fileOffset(segment, offset, site.file.code) : offset;
}

export function contentsOf(tag: Tag, evaluator: Evaluator): Contents {
  const texts: Text[][] = tag.segments.slice(0, 1).map((segment) => [segment]);
  const holes: Part[][] = [];
  const textHoles: Site[] = [];
  for (const [index, { value, site }] of tag.holes.entries()) {
    const values = evaluator.valuesOf(value);
    const [only] = values;
    if (values.some((item) => item.kind === "text" && !isBlankText(item))) textHoles.push(site);
    if (values.length === 1 && only!.kind === "text" && !tag.isFile) {
      // Like a number's, every character of this text maps to one place: the hole.
      texts
        .at(-1)!
        .push({ value: only!.text, source: site.offset, isNumber: true }, tag.segments[index + 1]!);
      continue;
    }
    const documents = values.filter((item) => !isBlankText(item)).map((item) => asDocument(item, site));
    holes.push(values.length > 0 ? documents : [unknown(site, "has no value that can be found")]);
    if (!tag.isFile) texts.push([tag.segments[index + 1]!]);
  }
  const alternatives = new Set(holes.filter((values) => values.length > 1).flat());
  if (tag.isFile)
    return {
      parts: [...tag.definitions, ...holes.flat()],
      isParsed: true,
      textHoles,
      alternatives,
      segments: [],
    };

  const isFilledIn = holes.length < tag.holes.length;
  const segments = isFilledIn ? texts.map(joinTexts) : tag.segments;
  const result = isFilledIn
    ? compileTemplate({
        segments: segments.map(({ value }) => value),
        holeIsDocument: holes.map(() => false),
      })
    : undefined;
  const definitions = result
    ? "definitions" in result && result.definitions
    : tag.outcome === "compiled" && tag.definitions;
  if (definitions)
    return {
      parts: interleave(definitions, segments, holes),
      isParsed: true,
      textHoles,
      alternatives,
      segments,
    };

  const failure =
    result?.outcome === "error"
      ? {
          ...result.failure,
          offset: fileOffset(segments[result.segment]!, result.failure.offset, tag.site.file.code),
        }
      : undefined;
  const reason =
    tag.outcome === "error" || failure ? "has a syntax error" : "has text that is known only at run time";
  return {
    parts: [unknown(tag.site, reason), ...holes.flat()],
    isParsed: false,
    failure,
    textHoles,
    alternatives,
    segments,
  };
}
