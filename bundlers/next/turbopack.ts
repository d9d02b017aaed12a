import { isBefore, warnOnce } from "../../compiler/host-version.js";
import type { CheckedOptions } from "../../compiler/options.js";
import type { NextConfig, TurbopackConfig } from "./config.js";
import type { Loader } from "./loader.js";
import { OWN_FILES, withRuntimeInTurbopack } from "./runtime.js";

const SCRIPTS = "*.{cjs,cts,js,jsx,mjs,mts,ts,tsx}";
const CONDITION_NAME = "#gql-aot";

const anyOf = (texts: Iterable<string>): string =>
  `(?:${[...texts].map((text) => text.replace(/[$()*+.?[\\\]^{|}]/g, "\\$&")).join("|")})`;

/**
 * Matches every file that can hold a tag. Each match costs a trip to a Node process, so a file that imports only
 * hooks from Apollo should not match: a named export must be spelled out to be used.
 */
export function tagPattern(sources: CheckedOptions["sources"]): RegExp {
  const alternatives = [...sources].flatMap(([module, exports]) => {
    const [source, name] = [anyOf([module]), anyOf(exports)];
    return exports.has("default") ? [source] : [`${name}[\\s\\S]*${source}`, `${source}[\\s\\S]*${name}`];
  });
  return new RegExp(alternatives.join("|"));
}

/** Our rule comes last, so it sees what the user's loaders made. It has no `as`, so a file keeps its type. */
function withRule(
  turbopack: TurbopackConfig,
  loader: Loader,
  content: RegExp,
  version?: string,
): TurbopackConfig {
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

/** @param loader Left out when the Wasm plugin does the work. */
export function withTurbopack(
  config: NextConfig,
  loader: Loader | undefined,
  sources: CheckedOptions["sources"],
  version: string | undefined,
): NextConfig {
  if (isBefore(version, 15, 5)) {
    if (process.env.TURBOPACK) {
      warnOnce(
        `Tags are not compiled under Turbopack in Next ${version}. Use webpack, or Next 15.5 or later.`,
      );
    }
    return config;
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
  const turbopack = { ...(rules && { rules }), resolveAlias, ...config.turbopack };
  return withRuntimeInTurbopack({
    ...config,
    turbopack: loader ? withRule(turbopack, loader, tagPattern(sources), version) : turbopack,
  });
}
