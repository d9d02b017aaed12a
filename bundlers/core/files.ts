// Which files the plugins take. The patterns match a path with or without a query.

export const SCRIPT_FILE = /\.[cm]?[jt]sx?(\?|$)/;
export const COMPONENT_FILE = /\.(vue|svelte)(\?|$)/;
export const GRAPHQL_FILE = /\.(graphqls?|gql)(\?|$)/;
/** The query of the module that a host makes of a component's styles. */
export const STYLE_PART = /[?&]type=style(&|$)/;

/** Installed packages stay as they were published. Linked ones are known by their real paths, and so are compiled. */
export const INSTALLED = /[\\/]node_modules[\\/]/;

/** Like `INSTALLED`, less the files of `packages`. What is installed inside those still matches. */
export function installedExcept(packages: readonly string[]): RegExp {
  if (packages.length === 0) return INSTALLED;
  const names = packages.map((name) => name.replaceAll(".", "\\.").replace("/", "[\\\\/]"));
  return new RegExp(
    `${INSTALLED.source}(?!(?:.*[\\\\/])?node_modules[\\\\/])(?!(?:${names.join("|")})[\\\\/])`,
  );
}

export const withoutQuery = (id: string): string => id.replace(/\?.*/s, "");
