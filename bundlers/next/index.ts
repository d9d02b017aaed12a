// `gql-aot/next`.
import { isBefore, warnUnsupported } from "../../compiler/host-version.js";
import { checkOptions, type Options } from "../../compiler/options.js";
import { mapConfig } from "../core/map-config.js";
import type { NextConfig } from "./config.js";
import { loaderFor } from "./loader.js";
import { withTurbopack } from "./turbopack.js";
import { nextVersion } from "./version.js";
import { wasmPluginFor } from "./wasm.js";
import { withWebpack } from "./webpack.js";

export interface NextOptions extends Options {
  /** What compiles the tags. The default is the loader, which works in every Next version and builds no slower. */
  engine?: "wasm" | "loader";
}

/** Adds gql-aot to a Next config, for Turbopack and webpack alike. */
export function withGqlAot<Config extends object = object>(
  nextConfig: Config = {} as Config,
  nextOptions: NextOptions = {},
): Config {
  const checked = checkOptions(nextOptions, ["engine"]);
  const { engine = "loader", ...options } = nextOptions;
  if (engine !== "wasm" && engine !== "loader") {
    throw new Error('gql-aot: The option "engine" must be "wasm" or "loader".');
  }

  return mapConfig<NextConfig>("Next", nextConfig, (userConfig) => {
    const version = nextVersion();
    if (isBefore(version, 14)) warnUnsupported(`Next.js ${version}`, "Next.js 14 or later");
    const loader = loaderFor(options, checked.fragmentGlobs.length > 0);
    const wasmPlugin = engine === "wasm" ? wasmPluginFor(options, checked, version) : undefined;
    const config: NextConfig = { ...userConfig };
    if (wasmPlugin) {
      const { experimental } = config;
      config.experimental = {
        ...experimental,
        swcPlugins: [...(experimental?.swcPlugins ?? []), wasmPlugin],
      };
    }
    const turbopackLoader = wasmPlugin ? undefined : loader;
    return withWebpack(withTurbopack(config, turbopackLoader, checked.sources, version), loader, wasmPlugin);
  }) as Config;
}
