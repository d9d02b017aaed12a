import type { WebpackPluginInstance } from "webpack";
import { loaderPlugin } from "./plugin.js";
import type { BundlerOptions as Options } from "../core/options.js";

export type { Options };

export default function gqlAot(options?: Options): WebpackPluginInstance {
  return loaderPlugin(options);
}
