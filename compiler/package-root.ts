import { resolve } from "node:path";
import { fileURLToPath } from "node:url";

const isBuilt = /\/dist\/(esm|cjs)\/compiler\/[^/]+$/.test(import.meta.url);

/** The folder of our package.json. dist/cjs has a manifest of its own, so the package cannot be found by name. */
export const packageRoot: string = resolve(fileURLToPath(import.meta.url), isBuilt ? "../../../.." : "../..");
