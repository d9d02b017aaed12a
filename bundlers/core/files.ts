// Which files the plugins take. The patterns match a path with or without a query.

export const SCRIPT_FILE = /\.[cm]?[jt]sx?(\?|$)/;
export const COMPONENT_FILE = /\.(vue|svelte)(\?|$)/;
export const GRAPHQL_FILE = /\.(graphqls?|gql)(\?|$)/;

/** Installed packages stay as they were published. Linked ones are known by their real paths, and so are compiled. */
export const INSTALLED = /[\\/]node_modules[\\/]/;

export const withoutQuery = (id: string): string => id.replace(/\?.*/s, "");
