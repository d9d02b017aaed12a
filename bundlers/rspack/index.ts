import type { RspackPluginInstance } from "@rspack/core";
import type { Options } from "../../compiler/options.js";
import { loaderPlugin } from "../core/loader-plugin.js";

export type { Options };

export default function gqlAot(options?: Options): RspackPluginInstance {
  return loaderPlugin(options);
}
