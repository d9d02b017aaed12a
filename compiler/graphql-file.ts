// A file's bytes as text, and the `#import` lines of a GraphQL file.
import { isUtf8 } from "node:buffer";
import { CompileError } from "./diagnostic.js";

export const isGraphqlFile = (file: string): boolean => /\.(graphqls?|gql)$/i.test(file);

const RESAVE = "Save it as UTF-8.";
const UTF8 = new TextDecoder();

/** GraphQL starts with an ASCII character, so a zero byte tells UTF-16 even without a byte-order mark. */
function encodingOf([first, second, third, fourth]: Uint8Array):
  "utf-8" | "utf-16le" | "utf-16be" | "utf-32" {
  if ((first === 0 && second === 0) || (third === 0 && fourth === 0)) return "utf-32";
  if ((first === 0xff && second === 0xfe) || second === 0) return "utf-16le";
  return (first === 0xfe && second === 0xff) || first === 0 ? "utf-16be" : "utf-8";
}

/** The text of a UTF-8 or UTF-16 file, less its byte-order mark. Throws a `CompileError` for any other encoding. */
export function decodeText(file: string, bytes: Uint8Array): string {
  const encoding = encodingOf(bytes);
  if (encoding === "utf-32") {
    throw new CompileError(file, "", { offset: 0, message: "The file is UTF-32 or binary.", remedy: RESAVE });
  }
  const text = (encoding === "utf-8" ? UTF8 : new TextDecoder(encoding)).decode(bytes);
  if (encoding === "utf-8" ? isUtf8(bytes) : bytes.length % 2 === 0) return text;
  // Which code page it is cannot be told, and a guess would change the strings sent to the server.
  const message = `The file is not valid ${encoding.toUpperCase()}; it may be in a legacy encoding such as Windows-1252.`;
  throw new CompileError(file, text, { offset: text.indexOf("\uFFFD"), message, remedy: RESAVE });
}

export interface GraphqlImport {
  specifier: string;
  /** Of the `#`, in UTF-16 units. */
  offset: number;
}

/** Strings are matched too, so that a `#` within one starts no comment. */
const STRING_OR_COMMENT = /"""(?:\\"""|[^])*?"""|"(?:\\.|[^"\\\n\r])*"|#[^\n\r]*/g;
const IMPORT = /^#[ \t]*import[ \t]+(?:[\w*, \t]+[ \t]from[ \t]+)?(?:"([^"]+)"|'([^']+)')[ \t;]*$/;

/** `#import "./a.graphql"`, and `# import A from "./a.graphql"`, which brings in the whole file just the same. */
export function graphqlImports(text: string): GraphqlImport[] {
  if (!text.includes("import")) return [];
  return [...text.matchAll(STRING_OR_COMMENT)].flatMap(({ 0: token, index }) => {
    const match = IMPORT.exec(token);
    return match ? [{ specifier: (match[1] ?? match[2]!).replaceAll("\\", "/"), offset: index }] : [];
  });
}
