import {
  type DefinitionNode,
  type ExecutableDefinitionNode,
  Lexer,
  Source,
  type Token,
} from "graphql/language/index.js";
import { canonicalText } from "../../runtime/definition-text.js";
import type { SpellingEdit } from "../../runtime/format.js";

/** A definition's tokens as its author wrote them, each after a space if anything, even a comment, stood before it. */
function authoredTokens(definition: DefinitionNode): [gap: string, text: string][] {
  const { source, startToken, endToken } = definition.loc!;
  const tokens: [gap: string, text: string][] = [];
  let previous: Token | undefined;
  for (let token = startToken; previous !== endToken; token = token.next!) {
    if (token.kind === "Comment") continue;
    tokens.push([
      previous && previous.end < token.start ? " " : "",
      source.body.slice(token.start, token.end),
    ]);
    previous = token;
  }
  return tokens;
}

/** The author's text without comments, and with no more white space than graphql-tag can tell apart. */
export const authoredText = (definition: DefinitionNode): string =>
  authoredTokens(definition).flat().join("");

/**
 * The edits from a definition's canonical text to its `authoredText`. An operation is never deduplicated, so it
 * needs them only where the canonical text would parse differently, or be longer than the original.
 * Both texts have the same tokens, so they are walked in step.
 */
export function spellingEdits(definition: ExecutableDefinitionNode): SpellingEdit[] {
  const { source, start, end } = definition.loc!;
  const original = source.body.slice(start, end);
  const canonical = canonicalText(definition);
  const isShortForm = original.startsWith("{");
  const needsEdits =
    definition.kind === "FragmentDefinition" ||
    isShortForm ||
    original.includes('"""') ||
    canonical.length > original.length;
  if (!needsEdits) return [];
  const lexer = new Lexer(new Source(canonical));
  const edits: SpellingEdit[] = [];
  let editedUpTo = 0;

  function replace(from: number, to: number, insert: string): void {
    if (canonical.slice(from, to) === insert) return;
    edits.push(to > from ? [from - editedUpTo, insert, to - from] : [from - editedUpTo, insert]);
    editedUpTo = to;
  }

  // The short form lacks the keyword, which goes with the gap before its first token.
  if (isShortForm) lexer.advance();
  let gapStart = 0;
  for (const [gap, text] of authoredTokens(definition)) {
    const token = lexer.advance();
    replace(gapStart, token.start, gap);
    replace(token.start, token.end, text);
    gapStart = token.end;
  }
  return edits;
}
