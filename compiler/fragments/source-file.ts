// Which files the index reads, and how.
import { CompileError, type Diagnostic } from "../diagnostic.js";
import { decodeText, isGraphqlFile } from "../graphql-file.js";
import { languageOf } from "../parse-module.js";
import { isComponentFile } from "../script-blocks.js";
import type { SourceFile } from "./expression.js";

export const isSourceFile = (path: string): boolean =>
  languageOf(path) ? !/\.d\.[cm]?ts$/.test(path) : isGraphqlFile(path) || isComponentFile(path);

/** Bytes that are not UTF-8 are replaced, as bundlers replace them, and reported as `fault`. */
export function decodeSource(path: string, bytes: Buffer): { file: SourceFile; fault?: Diagnostic } {
  try {
    return { file: { path, code: decodeText(path, bytes) } };
  } catch (error) {
    if (!(error instanceof CompileError)) throw error;
    return { file: { path, code: new TextDecoder().decode(bytes) }, fault: error.diagnostic };
  }
}
