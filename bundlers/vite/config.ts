// What the plugin adds to the app's config, so that the app has one copy of our runtime, and we have the app's Apollo.
import { existsSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import type { UserConfig } from "vite";
import { RUNTIME_MODULE } from "../../compiler/module/plan.js";
import { hiddenApolloFolder } from "../core/app-apollo.js";
import { INSTALLED } from "../core/files.js";
import { RUNTIME_FILE } from "../core/own-files.js";

const PACKAGE = "gql-aot";
const APOLLO = "@apollo/client";

function isInstalledFor(folder: string): boolean {
  if (process.versions.pnp || existsSync(join(folder, "node_modules", PACKAGE))) return true;
  return dirname(folder) !== folder && isInstalledFor(dirname(folder));
}

/** Vite then gives the server Apollo's ES build, which a package that Node loads cannot reach. */
function bundlesApolloForServer({ ssr }: UserConfig): boolean {
  return [ssr?.noExternal].flat().some((pattern) => {
    if (pattern instanceof RegExp) return APOLLO.search(pattern) >= 0;
    return typeof pattern === "string" && APOLLO.startsWith(pattern.replace(/\/?\*+$/, ""));
  });
}

export function configFor(config: UserConfig): UserConfig {
  // Neither Vite's optimizer nor Node would ask the plugin where our imports of Apollo lead.
  const isApolloHidden = !!hiddenApolloFolder(config.root ?? ".");
  return {
    // `dedupe` looks from the root, and unlike an alias lets a library or a server keep the runtime external.
    resolve: isInstalledFor(resolve(config.root ?? "."))
      ? { dedupe: [PACKAGE] }
      : { alias: { [RUNTIME_MODULE]: RUNTIME_FILE } },
    optimizeDeps: {
      // Vite's scan reads files before they are compiled, and would find the runtime only in time to reload the page.
      include: INSTALLED.test(RUNTIME_FILE) ? [RUNTIME_MODULE] : [],
      exclude: isApolloHidden ? [`${PACKAGE}/apollo`, `${PACKAGE}/react`] : [],
    },
    ...((isApolloHidden || bundlesApolloForServer(config)) && { ssr: { noExternal: [PACKAGE] } }),
  };
}
