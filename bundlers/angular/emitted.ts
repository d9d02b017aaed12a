// Compiles the code that Angular has made of a file, once it has checked the types of the source.
import { readFileSync } from "node:fs";
import type { OnLoadResult } from "esbuild";
import { CompileError } from "../../compiler/diagnostic.js";
import type { Compilation } from "../core/compilation.js";

const ONLY_IN_EMITTED =
  'This place is in the code that Angular made of the file. If the tag has a gql-aot-ignore comment, turn off "removeComments" in tsconfig.json.';

/** Angular moves lines, so what there is to say is found again in the source. Throws if that has an error. */
function warningsInSource(compilation: Compilation, file: string): string[] {
  const warnings: string[] = [];
  compilation.compile(file, readFileSync(file, "utf8"), (text) => warnings.push(text));
  return warnings;
}

export function compileEmitted(compilation: Compilation, file: string, loaded: OnLoadResult): OnLoadResult {
  const { contents = "" } = loaded;
  const code = typeof contents === "string" ? contents : new TextDecoder().decode(contents);
  const warnings: string[] = [];
  let compiled: string | undefined;
  try {
    compiled = compilation.compile(file, code, (text) => warnings.push(text))?.code;
  } catch (error) {
    if (!(error instanceof CompileError && error.file === file)) throw error;
    warningsInSource(compilation, file);
    throw new Error(`${error.message}\n\n${ONLY_IN_EMITTED}`, { cause: error });
  }
  const inSource = warnings.length > 0 ? warningsInSource(compilation, file) : [];
  return {
    ...loaded,
    // Every line keeps its number, so the source map that Angular has put in the code still holds.
    contents: compiled ?? loaded.contents,
    warnings: [
      ...(loaded.warnings ?? []),
      ...(inSource.length > 0 ? inSource : warnings).map((text) => ({ text })),
    ],
  };
}
