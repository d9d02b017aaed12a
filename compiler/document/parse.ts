// Not from "graphql", most of whose load time goes to the schema and its execution.
import { GraphQLError } from "graphql/error/index.js";
import { type DefinitionNode, Lexer, parse, Source } from "graphql/language/index.js";
import type { Diagnostic } from "../diagnostic.js";
import { MAX_NESTING } from "../limits.js";

/** Offsets in the diagnostic are those of the GraphQL text. */
export type Parsed =
  | { definitions: readonly DefinitionNode[]; failure?: undefined }
  | { failure: Diagnostic; isSyntaxError: boolean };

const ONLY_IGNORED_TOKENS = /[^\t\n\r ,\uFEFF]/;
// graphql-js ends a comment at a lone surrogate, and then rejects it.
const COMMENT = /#[^\n\r\p{Surrogate}]*/gu;

/** Whether the text holds nothing but white space, commas and comments. */
export const isBlank = (text: string): boolean => !ONLY_IGNORED_TOKENS.test(text.replace(COMMENT, ""));

/** The offset of the first bracket past the limit, among the tokens before any that is malformed. */
function findExcessNesting(text: string): number | undefined {
  if ((text.match(/[{[(]/g)?.length ?? 0) <= MAX_NESTING) return undefined;
  const lexer = new Lexer(new Source(text));
  let depth = 0;
  try {
    for (let token = lexer.advance(); token.kind !== "<EOF>"; token = lexer.advance()) {
      if ("{[(".includes(token.kind) && ++depth > MAX_NESTING) return token.start;
      if ("}])".includes(token.kind)) depth--;
    }
  } catch (error) {
    // The parser reports this error, or an earlier one.
    if (!(error instanceof GraphQLError)) throw error;
  }
  return undefined;
}

export function parseDefinitions(text: string): Parsed {
  const offset = findExcessNesting(text);
  if (offset !== undefined) {
    const message = `The document nests more than ${MAX_NESTING} levels deep.`;
    return { failure: { offset, message, remedy: "Move part of it into a fragment." }, isSyntaxError: false };
  }
  try {
    return { definitions: parse(text).definitions };
  } catch (error) {
    if (!(error instanceof GraphQLError)) throw error;
    const failure = {
      offset: error.positions![0]!,
      // graphql-js quotes a bad escape by length, which can cut a character in half.
      message: error.message.replace(/\p{Surrogate}/gu, "\uFFFD"),
      remedy: "Correct the GraphQL here.",
    };
    return { failure, isSyntaxError: true };
  }
}
