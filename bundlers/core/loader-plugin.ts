// The plugin for webpack and Rspack, which adds `gql-aot/loader` to their rules.
import { createHash } from "node:crypto";
import { fileURLToPath } from "node:url";
import type { UnpluginOptions } from "unplugin";
import { checkOptions, type Options } from "../../compiler/options.js";
import { COMPONENT_FILE, GRAPHQL_FILE, INSTALLED, SCRIPT_FILE } from "./files.js";
import type { LoaderOptions } from "../loader/index.js";

function useLoader(options: LoaderOptions): object[] {
  // The name goes into each module's identifier, so a persistent cache never serves it for other options.
  const hash = createHash("sha256").update(JSON.stringify(options)).digest("hex").slice(0, 16);
  return [
    {
      loader: fileURLToPath(new URL("../loader/index.js", import.meta.url)),
      options,
      ident: `gql-aot-${hash}`,
    },
  ];
}

export function loaderPlugin(options: Options = {}): UnpluginOptions {
  checkOptions(options);
  const use = useLoader(options);
  const addRules = (compiler: { options: { module: { rules: unknown[] } } }): void => {
    compiler.options.module.rules.push(
      { enforce: "pre", test: [SCRIPT_FILE, COMPONENT_FILE], exclude: INSTALLED, use },
      // Last, so as to leave alone a file that another loader has taken.
      {
        enforce: "post",
        test: GRAPHQL_FILE,
        dependency: "commonjs",
        use: useLoader({ ...options, commonjs: true }),
      },
      { enforce: "post", test: GRAPHQL_FILE, dependency: { not: ["commonjs"] }, use },
    );
  };
  return { name: "gql-aot", webpack: addRules, rspack: addRules };
}
