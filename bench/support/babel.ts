import { createRequire } from "node:module";
import { type PluginItem, transformSync } from "@babel/core";
import type { Options } from "../../compiler/options.js";

const require = createRequire(import.meta.url);

/** The built plugin, as users load it. */
export const ourPlugin = (options: Options = {}): PluginItem => [
  require("gql-aot/babel") as PluginItem,
  options,
];

// The peer parses with graphql-tag, which would warn of each name that two fragments share.
(require("graphql-tag") as { disableFragmentWarnings(): void }).disableFragmentWarnings();

export const peerPlugin = (): PluginItem => [
  require("babel-plugin-graphql-tag") as PluginItem,
  { importSources: ["@apollo/client"], strip: true },
];

/** Runs Babel with these plugins and nothing else. */
export const babelWith =
  (plugins: PluginItem[]) =>
  (filename: string, code: string): string =>
    transformSync(code, {
      filename,
      plugins,
      babelrc: false,
      configFile: false,
      browserslistConfigFile: false,
      compact: false,
      parserOpts: { plugins: [filename.endsWith(".ts") ? "typescript" : "jsx"] },
    })!.code!;
