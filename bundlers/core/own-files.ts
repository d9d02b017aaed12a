import { join } from "node:path";
import { wasmPath } from "../../swc-plugin/config.js";

/** A file of this package, which cannot refer to itself by name from dist/cjs. */
export const ownFile = (path: string): string => join(wasmPath, "../..", path);

export const LOADER_FILE = ownFile("dist/cjs/bundlers/loader/index.js");

/**
 * What `gql-aot/runtime` is to a bundler. A workspace package with tags need not depend on gql-aot, or may have a copy
 * of its own, so the plugins lead every such import to theirs.
 */
export const RUNTIME_FILE = ownFile("dist/module/runtime/index.js");
