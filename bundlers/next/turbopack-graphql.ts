// Turbopack's rule for GraphQL files. It must not match a file that the app has a rule for: Turbopack would apply
// both, and ours would make JavaScript of what the app wants as text.
import { isBefore } from "../../compiler/host-version.js";
import type { TurbopackConfig } from "./config.js";
import { graphqlAssets } from "./graphql-assets.js";
import type { Loader } from "./loader.js";

const EXTENSIONS = ["graphql", "graphqls", "gql"];
const GRAPHQL_FILES = `*.{${EXTENSIONS.join(",")}}`;

/** The condition under which each of the app's rules applies. */
const conditionsOf = ({ rules = {} }: TurbopackConfig): object[] =>
  Object.entries(rules).flatMap(([path, items]) =>
    [items].flat().map((item) => {
      const { condition } = item as { condition?: unknown };
      return condition ? { all: [{ path }, condition] } : { path };
    }),
  );

/** Before Next 16 no rule can exclude another's files, so an extension that the app's rules may match is left to it. */
function freeExtensions(
  { rules = {}, conditions = {} }: TurbopackConfig,
  assets: readonly string[],
): string[] {
  const patterns = [...Object.keys(rules), ...assets].map((key) =>
    String(key in conditions ? ((conditions[key] as { path?: unknown }).path ?? "*") : key),
  );
  return EXTENSIONS.filter(
    (extension) =>
      !patterns.some((pattern) => pattern.endsWith("*") || pattern.split(/\W/).includes(extension)),
  );
}

/** @param turbopack The app's own settings, before any rule of ours is added. */
export function withGraphqlRule(
  turbopack: TurbopackConfig,
  loader: Loader,
  version?: string,
): TurbopackConfig {
  const rule = { loaders: [loader], as: "*.js" };
  // `next start` and builds with webpack read the config too.
  const assets = process.env.TURBOPACK ? graphqlAssets(process.cwd()) : [];
  if (isBefore(version, 16, 0)) {
    const added = Object.fromEntries(
      freeExtensions(turbopack, assets).map((extension) => [`*.${extension}`, rule]),
    );
    return { ...turbopack, rules: { ...turbopack.rules, ...added } };
  }
  const taken = [...conditionsOf(turbopack), ...assets.map((path) => ({ path }))];
  const ours = taken.length > 0 ? { ...rule, condition: { not: { any: taken } } } : rule;
  const sameGlob = turbopack.rules?.[GRAPHQL_FILES] ?? [];
  return { ...turbopack, rules: { ...turbopack.rules, [GRAPHQL_FILES]: [sameGlob, ours].flat() } };
}
