import { createRequire } from "node:module";
import { transform } from "../../bundlers/core/transform.js";
import { checkOptions } from "../../compiler/options.js";
import { swcHost } from "../swc/host.js";
import { babelHost } from "./babel.js";
import type { Host } from "./host-fixtures.js";

export const transformHost: Host = {
  name: "the bundlers' transform",
  compile: (file, code, options) =>
    transform(file, code, { ...checkOptions(options), warn() {} })?.code ?? code,
};

/** One of each implementation: the others wrap one of these. */
export const hosts: Host[] = [babelHost, swcHost, transformHost];

const require = createRequire(import.meta.url);

/** Runs a CommonJS module and returns its exports. */
export function evaluate(code: string): any {
  const exports = {};
  new Function("exports", "require", code)(exports, require);
  return exports;
}
