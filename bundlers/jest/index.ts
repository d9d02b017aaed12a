// `gql-aot/jest`: a transformer for GraphQL files.
import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { tableUnlessWatching } from "../../compiler/fragments/index.js";
import { decodeText, isGraphqlFile } from "../../compiler/graphql-file.js";
import { checkOptions, type FragmentTable, type Options } from "../../compiler/options.js";
import { graphqlModule } from "../core/graphql-module.js";

export type { Options };

export interface TransformOptions {
  config: { rootDir: string };
  /** The settings that Jest was run with, as text. */
  configString: string;
  instrument: boolean;
  supportsStaticESM?: boolean;
}

export interface Transformer {
  process(text: string, file: string, options: TransformOptions): { code: string };
  getCacheKey(text: string, file: string, options: TransformOptions): string;
}

export function createTransformer(options: Options = {}): Transformer {
  checkOptions(options);
  /** Jest makes a transformer for each test file, so this is never kept for long. */
  let table: FragmentTable | undefined;

  function compile(file: string, { config, supportsStaticESM }: TransformOptions): string {
    if (!isGraphqlFile(file)) {
      throw new Error(
        `gql-aot: gql-aot/jest loads only GraphQL files, and was given ${file}. ` +
          'Give it the pattern "\\\\.(graphql|gql)$", and use gql-aot/babel or gql-aot/swc for scripts.',
      );
    }
    const fragments = {
      get fragmentTable() {
        return (table ??= tableUnlessWatching(options, config.rootDir));
      },
    };
    // Jest has read the file as UTF-8, which it may not be.
    const text = decodeText(file, readFileSync(file));
    return graphqlModule(file, text, fragments, supportsStaticESM ? "portable-module" : "commonjs");
  }

  return {
    process: (_, file, jestOptions) => ({ code: compile(file, jestOptions) }),
    // The output is cheap to make, and is the one key that covers the fragments and our own version.
    getCacheKey: (_, file, jestOptions) =>
      createHash("sha256")
        .update(
          JSON.stringify([
            compile(file, jestOptions),
            file,
            jestOptions.configString,
            jestOptions.instrument,
          ]),
        )
        .digest("hex"),
  };
}

/** Jest reads the default export. */
export default { createTransformer };
