import type { Plugin } from "esbuild";
import { Compilation } from "../core/compilation.js";
import type { BundlerOptions as Options } from "../core/options.js";
import { setUp } from "./set-up.js";

export type { Options };

export default function gqlAot(options?: Options): Plugin {
  const compilation = new Compilation(options);
  return { name: "gql-aot", setup: (build) => setUp(build, compilation) };
}
