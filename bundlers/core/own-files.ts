import { join } from "node:path";
import { packageRoot } from "../../compiler/package-root.js";

export const ownFile = (path: string): string => join(packageRoot, path);

export const LOADER_FILE = ownFile("dist/cjs/bundlers/loader/index.js");

/**
 * What `gql-aot/runtime` is to a bundler. A workspace package with tags need not depend on gql-aot, or may have a copy
 * of its own, so the plugins lead every such import to theirs.
 */
export const RUNTIME_FILE = ownFile("dist/esm/runtime/index.js");

/** The build that webpack 4 finds for our other entries too. */
export const WEBPACK_4_RUNTIME_FILE = ownFile("dist/cjs/runtime/index.js");
