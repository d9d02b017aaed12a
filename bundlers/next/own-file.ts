import { join } from "node:path";
import { wasmPath } from "../../swc-plugin/config.js";

/** A file of this package, which cannot refer to itself by name from dist/cjs. */
export const ownFile = (path: string): string => join(wasmPath, "../..", path);
