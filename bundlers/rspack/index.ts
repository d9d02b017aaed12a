import type { RspackPluginInstance } from "@rspack/core";
import { loaderPlugin } from "../webpack/plugin.js";
import type { BundlerOptions as Options } from "../core/options.js";

export type { Options };

export default function gqlAot(options?: Options): RspackPluginInstance {
  return loaderPlugin(options);
}
