// In a workspace, a package manager may hoist gql-aot above the app, next to another Apollo Client than the app's or to
// none, and a linked checkout has a copy for its own tests. `SkipMaskCache` would then extend the wrong class, so the
// plugins lead the imports in entries/ to the app's copy.
import { join, normalize, resolve, sep } from "node:path";
import { installedIn } from "./installed-in.js";
import { ownFile } from "./own-files.js";

export const APOLLO = "@apollo/client";
export const APOLLO_IMPORT = /^@apollo\/client(\/|$)/;
export const OWN_CODE = ownFile("dist") + sep;

export const isOwnCode = (file: string | undefined): boolean =>
  !!file && normalize(file).startsWith(OWN_CODE);

/** The folder to resolve Apollo Client from, if the app in `root` has a copy that lies out of our sight. */
export function hiddenApolloFolder(root: string): string | undefined {
  const [ours, theirs] = [installedIn(ownFile("."), APOLLO), installedIn(resolve(root), APOLLO)];
  const isHoisted = !ours || theirs?.startsWith(ours + sep);
  const isLinked = ours === ownFile(".") && theirs !== ours;
  return isHoisted || isLinked ? theirs : undefined;
}

interface Resolving<Resolved> {
  resolve(source: string, importer: string, options: { skipSelf: true }): Promise<Resolved>;
}

/** The `resolveId` hook for Vite and Rollup. */
export const resolveAppApollo = (folder: () => string | undefined) => ({
  order: "pre" as const,
  filter: { id: APOLLO_IMPORT },
  handler<Resolved>(
    this: Resolving<Resolved>,
    source: string,
    importer: string | undefined,
    options: object,
  ) {
    const from = APOLLO_IMPORT.test(source) && isOwnCode(importer) ? folder() : undefined;
    return from ? this.resolve(source, join(from, "package.json"), { ...options, skipSelf: true }) : null;
  },
});
