// A template's text, split at the holes that could not be folded, to its encoded definitions.
import type { DefinitionNode } from "graphql";
import { ABSENT, ADJOINING_HOLE, type EncodedTag, HOLE, type Layout } from "../../runtime/format.js";
import type { Diagnostic } from "../diagnostic.js";
import { MAX_LENGTH } from "../limits.js";
import { encodeDefinition, trimmed } from "./encode.js";
import { isBlank, parseDefinitions } from "./parse.js";

export interface Template {
  /** One more than there are holes. */
  segments: readonly string[];
  /** For each hole, whether it is sure to hold a document or blank text. */
  holeIsDocument: readonly boolean[];
  /** For each hole, the variable that stands in it, if an error should name it. */
  holeNames?: readonly (string | undefined)[];
}

export type CompiledTemplate =
  | { outcome: "compiled"; json: string; layout: string; definitions: DefinitionNode[] }
  | { outcome: "hole inside a definition" | "hole inside a comment"; hole: number }
  /** The failure's offset is within that segment. */
  | { outcome: "fragment variables" | "error"; segment: number; failure: Diagnostic };

const ENDS_IN_NAME = /\w$/;
const count = (text: string, character: string): number => text.split(character).length - 1;

/** Whether a syntax error at `offset` may be only because the next hole goes on from here. */
const isCutShort = (text: string, offset: number): boolean => !/[\t\n\r ]/.test(text.slice(offset));

/** Whether a syntax error at `offset` may be only because the hole before began a definition. */
const isContinuation = (text: string, offset: number): boolean =>
  isBlank(text.slice(0, offset)) || count(text, "}") > count(text, "{");

/** `fragment F(` or `...F(`, which graphql-tag takes once `enableExperimentalFragmentVariables` has run. */
const opensFragmentVariables = (text: string, offset: number): boolean =>
  text[offset] === "(" &&
  /(\bfragment[\t\n\r ]+|\.\.\.[\t\n\r ]*)\w+[\t\n\r ]*$/.test(text.slice(Math.max(0, offset - 200), offset));

/** `rest` is what follows a segment's last definition, so any `#` in it starts a comment. */
const endsInComment = (rest: string): boolean =>
  rest.lastIndexOf("#") > Math.max(rest.lastIndexOf("\n"), rest.lastIndexOf("\r"));

/** All that matters of the text between two items: whether it parts them, and whether it ends a comment. */
const gapOf = (text: string): string => (/[\n\r]/.test(text) ? "\n" : text && " ");

function encodeLayout(length: number, gaps: string[], holeNames: Template["holeNames"] = []): string {
  const layout: Layout = [
    length,
    gaps.every((gap) => gap === "\n") ? ABSENT : gaps,
    holeNames.some(Boolean) ? holeNames.map((name) => name ?? ABSENT) : ABSENT,
  ];
  return JSON.stringify(trimmed(layout));
}

export function compileTemplate({ segments, holeIsDocument, holeNames }: Template): CompiledTemplate {
  const length = segments.reduce((sum, text) => sum + text.length, 0);
  if (length > MAX_LENGTH) {
    const message = `The document is longer than ${MAX_LENGTH} characters.`;
    const remedy = "Split it into several tags.";
    return { outcome: "error", segment: 0, failure: { offset: 0, message, remedy } };
  }

  const encoded: EncodedTag = [];
  const definitions: DefinitionNode[] = [];
  const gaps: string[] = [];
  for (const [index, text] of segments.entries()) {
    const holeFollows = index < segments.length - 1;
    let end = 0;
    if (!isBlank(text)) {
      const parsed = parseDefinitions(text);
      if (parsed.failure) {
        const { failure, isSyntaxError } = parsed;
        if (
          isSyntaxError &&
          index > 0 &&
          !holeIsDocument[index - 1] &&
          isContinuation(text, failure.offset)
        ) {
          return { outcome: "hole inside a definition", hole: index - 1 };
        }
        if (isSyntaxError && holeFollows && isCutShort(text, failure.offset)) {
          return { outcome: "hole inside a definition", hole: index };
        }
        const isExperimental = isSyntaxError && opensFragmentVariables(text, failure.offset);
        return { outcome: isExperimental ? "fragment variables" : "error", segment: index, failure };
      }
      for (const definition of parsed.definitions) {
        definitions.push(definition);
        encoded.push(encodeDefinition(definition, true));
        gaps.push(gapOf(text.slice(end, definition.loc!.start)));
        end = definition.loc!.end;
      }
    }
    const rest = text.slice(end);
    gaps.push(gapOf(rest));
    if (!holeFollows) break;
    if (endsInComment(rest)) return { outcome: "hole inside a comment", hole: index };
    if (ENDS_IN_NAME.test(text.slice(-1))) return { outcome: "hole inside a definition", hole: index };
    encoded.push(index > 0 && text === "" ? ADJOINING_HOLE : HOLE);
  }
  const layout = encodeLayout(length, gaps, holeNames);
  return { outcome: "compiled", json: JSON.stringify(encoded), layout, definitions };
}
