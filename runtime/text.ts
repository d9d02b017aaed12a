// What can be told of GraphQL text without the parser.

const STRING_OR_COMMENT = /"""(?:\\"""|[^])*?"""|"(?:\\.|[^"\\])*"|#[^\n\r]*/g;
const HEADING = /\b(?:query|mutation|subscription) \w+|\bfragment \w+(?= on\b| ?\( ?\$)/g;

/** Keeps the text's length. */
export const withoutComments = (text: string): string =>
  text.replace(STRING_OR_COMMENT, (token) => (token[0] === "#" ? " ".repeat(token.length) : token));

/** Of its named definitions, in order. A field named `query` adds one that no definition has. */
export function headingsIn(text: string): string[] {
  const tokens = text.replace(STRING_OR_COMMENT, " ").replace(/[\s,]+/g, " ");
  return tokens.match(HEADING) || [];
}
