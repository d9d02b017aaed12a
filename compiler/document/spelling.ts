import { type ExecutableDefinitionNode, Lexer, Source, type Token } from "graphql/language/index.js";
import { canonicalText } from "../../runtime/definition-text.js";
import type { SpellingEdit } from "../../runtime/format.js";

/** What the author put between two tokens, cut down to what graphql-tag can tell apart. */
function authoredGap(body: string, previous: Token, token: Token): string {
  let gap = previous.next!.start > previous.end ? " " : "";
  for (let comment = previous.next!; comment !== token; comment = comment.next!) {
    gap += `${body.slice(comment.start, comment.end)}\n`;
  }
  return gap;
}

function nextToken(token: Token): Token {
  do token = token.next!;
  while (token.kind === "Comment");
  return token;
}

/**
 * The edits from a definition's canonical text to its author's. A fragment gets all of them. An operation is never
 * deduplicated, so it gets only those that change how it parses: block strings, and the short form `{ ... }`.
 * Both texts have the same tokens, so they are walked in step.
 */
export function spellingEdits(definition: ExecutableDefinitionNode): SpellingEdit[] {
  const { source, startToken, endToken } = definition.loc!;
  const isFragment = definition.kind === "FragmentDefinition";
  const hasBlockString = source.body.slice(startToken.start, endToken.end).includes('"""');
  if (!isFragment && !hasBlockString && startToken.kind !== "{") return [];
  const canonical = canonicalText(definition);
  const lexer = new Lexer(new Source(canonical));
  const edits: SpellingEdit[] = [];
  let editedUpTo = 0;

  function replace(start: number, end: number, insert: string): void {
    if (canonical.slice(start, end) === insert) return;
    edits.push(end > start ? [start - editedUpTo, insert, end - start] : [start - editedUpTo, insert]);
    editedUpTo = end;
  }

  if (startToken.kind === "{") replace(0, lexer.advance().end, "");
  let previous: Token | undefined;
  for (let token = startToken; previous !== endToken; previous = token, token = nextToken(token)) {
    const gapStart = lexer.token.end;
    const { start, end } = lexer.advance();
    if (isFragment && previous) replace(gapStart, start, authoredGap(source.body, previous, token));
    if (isFragment || token.kind === "BlockString")
      replace(start, end, source.body.slice(token.start, token.end));
  }
  return edits;
}
