import type { RspackPluginInstance } from "@rspack/core";
import { createRspackPlugin } from "unplugin";
import type { Options } from "../../compiler/options.js";
import { loaderPlugin } from "../core/loader-plugin.js";

export type { Options };

export default function gqlAot(options?: Options): RspackPluginInstance {
  return createRspackPlugin(() => loaderPlugin(options))();
}
