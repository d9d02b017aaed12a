import { type TransformOptions, transformSync } from "@babel/core";
import gqlAot from "../../babel-plugin/index.js";
import type { Host } from "./host-fixtures.js";

/** Parses a file by its extension, and transforms nothing. */
export const babelOptionsFor = (filename: string): TransformOptions => ({
  filename,
  babelrc: false,
  configFile: false,
  sourceType: /\.c[jt]s$/.test(filename) ? "unambiguous" : "module",
  parserOpts: {
    plugins: [
      ...(/\.c?tsx?$/.test(filename) ? (["typescript"] as const) : []),
      ...(filename.endsWith("x") ? (["jsx"] as const) : []),
    ],
  },
});

export const babelHost = {
  name: "Babel",
  compile: (file, code, options) =>
    transformSync(code, { ...babelOptionsFor(file), plugins: [[gqlAot, options]] })!.code!,
} satisfies Host;
