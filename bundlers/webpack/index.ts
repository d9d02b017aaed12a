import type { WebpackPluginInstance } from "webpack";
import type { Options } from "../../compiler/options.js";
import { loaderPlugin } from "../core/loader-plugin.js";

export type { Options };

export default function gqlAot(options?: Options): WebpackPluginInstance {
  return loaderPlugin(options);
}
