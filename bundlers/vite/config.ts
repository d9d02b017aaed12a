// What the plugin adds to the app's config, so that the app has one copy of our runtime, and we have the app's Apollo.
import { resolve } from "node:path";
import type { UserConfig } from "vite";
import { RUNTIME_MODULE } from "../../compiler/module/plan.js";
import { APOLLO, APOLLO_IMPORT, hiddenApolloFolder } from "../core/app-apollo.js";
import { INSTALLED } from "../core/files.js";
import { installedIn } from "../core/installed-in.js";
import { RUNTIME_FILE } from "../core/own-files.js";

export const PACKAGE = "gql-aot";

/** What the runtime imports, as Vite names the dependencies of a package. */
const RUNTIME_IMPORTS = [`${PACKAGE} > graphql`, `${PACKAGE} > @wry/equality`];
const REACT_IMPORTS = [`${APOLLO}/react`, "react"];

/**
 * The imports that Vite's scan misses, and would find only in time to reload the page. It reads files before they are
 * compiled, and does not read excluded ones.
 */
function unscannedImports(
  { optimizeDeps = {} }: UserConfig,
  root: string,
  isApolloHidden: boolean,
): string[] {
  // Vite serves a linked package as source, so the runtime must stay so too, or our other entries have a second copy.
  const imports = INSTALLED.test(RUNTIME_FILE) ? [RUNTIME_MODULE] : RUNTIME_IMPORTS;
  // Where the app serves Apollo unbundled, a bundled part of it would be a second copy.
  const bundlesApollo =
    !optimizeDeps.noDiscovery && !optimizeDeps.exclude?.some((name) => APOLLO_IMPORT.test(name));
  if (!isApolloHidden || !bundlesApollo) return imports;
  return [
    ...imports,
    `${APOLLO}/core`,
    `${APOLLO}/cache`,
    ...(installedIn(root, "react") ? REACT_IMPORTS : []),
  ];
}

export function configFor(config: UserConfig): UserConfig {
  const root = resolve(config.root ?? ".");
  // Neither Vite's optimizer nor Node would ask the plugin where our imports of Apollo lead.
  const isApolloHidden = !!hiddenApolloFolder(root);
  return {
    // `dedupe` looks from the root, and unlike an alias lets a library or a server keep the runtime external.
    resolve:
      process.versions.pnp || installedIn(root, PACKAGE)
        ? { dedupe: [PACKAGE] }
        : { alias: { [RUNTIME_MODULE]: RUNTIME_FILE } },
    optimizeDeps: {
      include: unscannedImports(config, root, isApolloHidden),
      exclude: isApolloHidden ? [`${PACKAGE}/apollo`, `${PACKAGE}/react`] : [],
    },
    ...(isApolloHidden && { ssr: { noExternal: [PACKAGE] } }),
  };
}
