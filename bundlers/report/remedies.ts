// What to tell the user about each cause of a kept parser.
import { IGNORE_COMMENT } from "../../compiler/module/ignore.js";
import type { Keeper } from "./keepers.js";
import { packageOf } from "./sources.js";

export interface Advice {
  /** Completes a sentence that begins with the file or package. */
  does: string;
  remedy: string;
}

const ONLY_THE_PACKAGE = "Only a change to the package, or doing without it, removes that.";

const WHOLE_MODULE_REMEDIES = {
  require: "Use `import` with the names that you need.",
  "import()": "Import the names that you need in a module of your own, and load that one.",
  import: "Import the names that you need, or only read properties of the namespace.",
};

export function adviceFor({ file, cause }: Keeper): Advice {
  const installed = packageOf(file);
  const ownRemedy = (remedy: string): string => (installed ? ONLY_THE_PACKAGE : remedy);
  switch (cause.kind) {
    case "uncompiled":
      return {
        does: "has tags that were not compiled",
        remedy: file.missedBecause ?? `Add "${installed}" to the option "packages".`,
      };
    case "needs strict":
      return { does: "keeps gql in case a hole of a tag holds text", remedy: 'Set the option "strict".' };
    case "run-time gql":
      return {
        does: "calls gql at run time, or passes it on as a value",
        remedy: ownRemedy(`Use gql only as a tag with fixed text, and with no ${IGNORE_COMMENT} comment.`),
      };
    case "tag setting":
      return {
        does: `uses graphql-tag's ${cause.name}`,
        remedy: ownRemedy("Remove the call, which does not reach compiled documents."),
      };
    case "graphql function":
      return {
        does: `uses graphql's ${cause.name}`,
        remedy: ownRemedy(
          "Write fixed text as a gql tag. Text that arrives at run time does need the parser.",
        ),
      };
    case "unlisted source": {
      const { specifier, name } = cause;
      const isUsual = name === "gql" || name === "default";
      const source = isUsual ? `"${specifier}"` : `{ module: "${specifier}", exports: ["${name}"] }`;
      const alsoPackage = installed ? `, and "${installed}" to "packages"` : "";
      return {
        does: `takes gql from "${specifier}", which is not known to provide it`,
        remedy: `Add ${source} to the option "sources"${alsoPackage}.`,
      };
    }
    case "whole module":
      return {
        does: `takes all of "${cause.specifier}", with \`${cause.form === "import" ? "import *" : cause.form}\``,
        remedy:
          installed && cause.form === "require"
            ? "Use a release of the package that has ES modules, or an alias to its ES build, or do without it."
            : ownRemedy(WHOLE_MODULE_REMEDIES[cause.form]),
      };
    case "CommonJS build":
      return {
        does: `imports the CommonJS build of ${cause.library}, from which nothing can be dropped`,
        remedy:
          'Put "module" before "main" in the bundler\'s `mainFields`, and import no .js or .cjs file of it by name.',
      };
    case "own copy":
      return { does: "has a copy of the parser built in", remedy: ownRemedy("Import from graphql instead.") };
    case "unknown":
      return {
        does: "is kept, and gql-aot cannot tell what uses it",
        remedy:
          "Check that tree-shaking is on, and that no compiler turns imports into `require` before the bundler.",
      };
  }
}
