import { createRequire } from "node:module";
import { babelHost } from "./babel.js";
import type { Host } from "./host-fixtures.js";

/** One of each implementation: the others wrap one of these. */
export const hosts: Host[] = [babelHost];

const require = createRequire(import.meta.url);

/** Runs a CommonJS module and returns its exports. */
export function evaluate(code: string): any {
  const exports = {};
  new Function("exports", "require", code)(exports, require);
  return exports;
}
