// Node can load Apollo Client 3 twice: "@apollo/client" is its CommonJS build, and "@apollo/client/index.js" its ES
// build. The two share neither classes nor reactive variables, so we must load the one that the app has.
import { createRequire } from "node:module";
import { dirname, sep } from "node:path";

const require = createRequire(import.meta.url);

/** Node lists only CommonJS files, but it does so for a whole graph of imports before any of them runs. */
const isLoadedFrom = (folder: string): boolean =>
  Object.keys(require.cache).some((file) => file.includes(folder + sep) && !file.endsWith(".json"));

function detectCommonJsApollo(): boolean {
  const manifest = require.resolve("@apollo/client/package.json");
  // Version 4 gives every `import` the same build.
  if (!(require(manifest) as { version: string }).version.startsWith("3.")) return false;
  // The ES build shows by its CommonJS dependency being there without any file of Apollo's own.
  return isLoadedFrom(dirname(manifest)) || !isLoadedFrom(`${sep}zen-observable-ts`);
}

export const appHasCommonJsApollo: boolean = detectCommonJsApollo();
