// Where Vite bundles Apollo Client for a server, a `gql-aot/apollo` that is left to Node would load a second copy.
import picomatch from "picomatch";
import type { ResolvedConfig } from "vite";
import { APOLLO } from "../core/app-apollo.js";
import { PACKAGE } from "./config.js";

type Pattern = string | RegExp;

interface Externals {
  noExternal?: true | Pattern | Pattern[];
}

/** As Vite matches `noExternal` with the name of a package. */
const namesApollo = (pattern: Pattern): boolean =>
  typeof pattern === "string"
    ? picomatch.isMatch(APOLLO, pattern, { dot: true })
    : APOLLO.search(pattern) >= 0;

/** It changes the resolved config, which alone has every way to say so, and what other plugins have added. */
export function bundleBesideApollo({ ssr, environments = {} }: ResolvedConfig): void {
  const settings: Externals[] = [ssr, ...Object.values(environments).map(({ resolve }) => resolve)];
  for (const externals of settings) {
    if (externals.noExternal === true) continue;
    const patterns = [externals.noExternal ?? []].flat();
    if (patterns.some(namesApollo)) externals.noExternal = [...patterns, PACKAGE];
  }
}
