import { GRAPHQL_FILE } from "../core/files.js";

/**
 * The rules for GraphQL files. They run last, so as to leave alone a file that another loader has taken.
 * @param use Gives the loader, with these options added to its own.
 */
export function graphqlRules(use: (options: { commonjs?: true }) => object[], isWebpack4 = false): object[] {
  const rule = { enforce: "post", test: GRAPHQL_FILE };
  const asCommonJs = use({ commonjs: true });
  // webpack 4 cannot tell `require` from `import`, and CommonJS serves both.
  if (isWebpack4) return [{ ...rule, use: asCommonJs }];
  return [
    { ...rule, dependency: "commonjs", use: asCommonJs },
    // `new URL()` wants the file's bytes, which webpack would decode as UTF-8 for a loader.
    { ...rule, dependency: { not: ["commonjs", "url"] }, use: use({}) },
  ];
}
