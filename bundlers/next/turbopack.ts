import { DOCUMENT_LITERAL, NAMED_DEFINITION } from "../../compiler/generated/telltales.js";
import { isBefore, warnOnce } from "../../compiler/host-version.js";
import type { CheckedOptions } from "../../compiler/options.js";
import type { NextConfig, TurbopackConfig } from "./config.js";
import type { Loader } from "./loader.js";
import { OWN_FILES, withRuntimeInTurbopack } from "./runtime.js";
import { withGraphqlRule } from "./turbopack-graphql.js";

const SCRIPTS = "*.{cjs,cts,js,jsx,mjs,mts,ts,tsx}";
/** There a loader must return JavaScript, and a glob without a folder takes Turbopack's own files too. */
const SCRIPTS_OF_NEXT_14 = "./**/*.{cjs,js,jsx,mjs}";
const CONDITION_NAME = "#gql-aot";

const anyOf = (texts: Iterable<string>): string =>
  `(?:${[...texts].map((text) => text.replace(/[$()*+.?[\\\]^{|}]/g, "\\$&")).join("|")})`;

/**
 * Matches every file that can hold a tag. Each match costs a trip to a Node process, so a file that imports only
 * hooks from Apollo should not match: a named export must be spelled out to be used.
 */
export function tagPattern(sources: CheckedOptions["sources"], hasGenerated = false): RegExp {
  const alternatives = [...sources].flatMap(([module, exports]) => {
    const [source, name] = [anyOf([module]), anyOf(exports)];
    return exports.has("default") ? [source] : [`${name}[\\s\\S]*${source}`, `${source}[\\s\\S]*${name}`];
  });
  if (hasGenerated) alternatives.push(NAMED_DEFINITION.source, DOCUMENT_LITERAL.source, "\\[source\\]");
  return new RegExp(alternatives.join("|"));
}

/** Where TypeScript is not compiled, a call in JavaScript would pass a hash that the map in gql.ts does not know. */
function withoutGenerated({ loader, options }: Loader): Loader {
  const { generated: _, ...others } = options;
  return { loader, options: others };
}

/** Our rule comes last, so it sees what the user's loaders made. It has no `as`, so a file keeps its type. */
function withRule(
  turbopack: TurbopackConfig,
  loader: Loader,
  content: RegExp,
  version?: string,
): TurbopackConfig {
  if (isBefore(version, 15, 5)) {
    // These rules cannot test a file's text, so each of the app's scripts visits the loader.
    const [glob, used] = isBefore(version, 15)
      ? [SCRIPTS_OF_NEXT_14, withoutGenerated(loader)]
      : [SCRIPTS, loader];
    return {
      ...turbopack,
      rules: { [glob]: { foreign: false, default: { loaders: [used] } }, ...turbopack.rules },
    };
  }
  if (isBefore(version, 16, 0)) {
    return {
      ...turbopack,
      conditions: { ...turbopack.conditions, [CONDITION_NAME]: { path: SCRIPTS, content } },
      rules: { ...turbopack.rules, [CONDITION_NAME]: { foreign: false, default: { loaders: [loader] } } },
    };
  }
  const { [SCRIPTS]: sameGlob = [], ...others } = turbopack.rules ?? {};
  const condition = { all: [{ not: "foreign" }, { not: { path: OWN_FILES } }, { content }] };
  return {
    ...turbopack,
    rules: { ...others, [SCRIPTS]: [sameGlob, { condition, loaders: [loader] }].flat() },
  };
}

function asExperimental({ turbopack, experimental, ...config }: NextConfig): NextConfig {
  return { ...config, experimental: { ...experimental, turbo: { ...experimental?.turbo, ...turbopack } } };
}

/** @param usesWasm Whether the Wasm plugin compiles the scripts, which leaves the loader only GraphQL files. */
export function withTurbopack(
  config: NextConfig,
  loader: Loader,
  { sources, generatedGlobs }: CheckedOptions,
  version: string | undefined,
  usesWasm: boolean,
): NextConfig {
  // Before 15.5, Turbopack is opted into, and settings for it would be listed as experiments in every build.
  if (isBefore(version, 15, 5) && !process.env.TURBOPACK) return config;
  if (isBefore(version, 15)) {
    const takesRules = !isBefore(version, 14, 2);
    const tags = takesRules ? "Tags in TypeScript files" : "Tags";
    warnOnce(
      `${tags} are not compiled under Turbopack in Next ${version}. Use webpack, or Next 15 or later.`,
    );
    if (!takesRules) return config;
  }
  if (process.env.TURBOPACK === "auto" && config.webpack && !config.turbopack) {
    // Next would have said so itself, were it not for the `turbopack` key that we add.
    warnOnce(
      "This build uses Turbopack, which ignores the `webpack` hook in your Next config. " +
        "Pass --webpack to use the hook, or add `turbopack: {}` to the config if you do not need it.",
    );
  }
  // Next 15 merges the two in the same way, so a key that we add would hide its namesake in the old place.
  const { rules, resolveAlias } = config.experimental?.turbo ?? {};
  const turbopack = withGraphqlRule(
    { ...(rules && { rules }), resolveAlias, ...config.turbopack },
    loader,
    version,
  );
  const result = withRuntimeInTurbopack({
    ...config,
    turbopack: usesWasm
      ? turbopack
      : withRule(turbopack, loader, tagPattern(sources, generatedGlobs.length > 0), version),
  });
  return isBefore(version, 15, 3) ? asExperimental(result) : result;
}
