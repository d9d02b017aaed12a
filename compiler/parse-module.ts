// JavaScript, TypeScript and JSX text to a syntax tree, for hosts that bring no parser of their own.
import type * as Oxc from "oxc-parser";
import type { Diagnostic } from "./diagnostic.js";
import type { ParsedModule } from "./module/syntax.js";
import { parseSync } from "./oxc.js";

export type Language = "js" | "jsx" | "ts" | "tsx";

export interface ParseResult extends ParsedModule {
  /** The first syntax error. With one, the tree may be partial or empty. */
  failure?: Diagnostic;
}

/** `undefined` for a file that is no script. Plain JavaScript files may hold JSX. */
export function languageOf(file: string): Language | undefined {
  const extension = /\.[cm]?([jt]sx?)$/.exec(file)?.[1];
  return extension === "js" ? "jsx" : (extension as Language | undefined);
}

/** @param astType With `"js"`, the tree lacks type annotations and `type` modifiers, and is built sooner. */
export function parseModule(code: string, language: Language, astType?: "js"): ParseResult {
  const parse = (sourceType: "unambiguous" | "commonjs"): Oxc.ParseResult =>
    parseSync(`module.${language}`, code, { lang: language, sourceType, astType });
  const firstError = ({ errors }: Oxc.ParseResult): Oxc.OxcError | undefined =>
    errors.find(({ severity }) => (severity as string) === "Error");

  let parsed = parse("unambiguous");
  let error = firstError(parsed);
  if (error && !parsed.module.hasModuleSyntax) {
    // CommonJS may return from its top level.
    const retried = parse("commonjs");
    if (!firstError(retried)) [parsed, error] = [retried, undefined];
  }
  const failure = error && {
    offset: error.labels[0]?.start ?? 0,
    message: `The file cannot be parsed: ${error.message.replace(/\.?$/, ".")}`,
    remedy: "Correct the syntax here.",
  };
  return { program: parsed.program, comments: parsed.comments, code, failure };
}
