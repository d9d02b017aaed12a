import { join } from "node:path";
import { type Options as SwcConfig, transformSync } from "@swc/core";
import type { Options } from "../../compiler/options.js";
import { swcPlugin } from "../../swc-plugin/index.js";
import type { Host } from "../support/host-fixtures.js";
import { packageRoot } from "../support/project.js";

const [committedWasm] = swcPlugin();

/** `GQL_AOT_WASM` names a fresh build to test in place of the committed one. */
export const wasm = process.env.GQL_AOT_WASM ?? committedWasm;

/** Parses a file by its extension and strips its types. `options` reach the Wasm unchecked. */
export const swcConfig = (filename: string, options: unknown, experimental = {}): SwcConfig => ({
  filename,
  swcrc: false,
  isModule: /\.c[jt]s$/.test(filename) ? "unknown" : true,
  jsc: {
    target: "esnext",
    parser: /\.c?tsx?$/.test(filename)
      ? { syntax: "typescript", tsx: filename.endsWith("x"), decorators: true }
      : { syntax: "ecmascript", jsx: true, decorators: true, autoAccessors: true },
    transform: { react: { pragma: "h" } },
    experimental: {
      plugins: [[wasm, options as never]],
      cacheRoot: join(packageRoot, ".cache/swc"),
      keepImportAttributes: true,
      ...experimental,
    },
  },
});

export const resolved = (options: Options) => swcPlugin({ ...options, host: "any" })[1];

export const swcHost = {
  name: "SWC",
  compile: (file, code, options) => transformSync(code, swcConfig(file, resolved(options))).code,
} satisfies Host;
