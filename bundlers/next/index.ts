// `gql-aot/next`.
import { isBefore, warnUnsupported } from "../../compiler/host-version.js";
import { mapConfig } from "../core/map-config.js";
import { type BundlerOptions, checkBundlerOptions, compilerOptions } from "../core/options.js";
import type { NextConfig } from "./config.js";
import { loaderFor } from "./loader.js";
import { withTurbopackReport } from "./report.js";
import { withTurbopack } from "./turbopack.js";
import { nextVersion } from "./version.js";
import { wasmPluginFor } from "./wasm.js";
import { withWebpack } from "./webpack.js";

export interface NextOptions extends BundlerOptions {
  /** What compiles the tags. The default is the loader, which works in every Next version and builds no slower. */
  engine?: "wasm" | "loader";
}

/** Adds gql-aot to a Next config, for Turbopack and webpack alike. */
export function withGqlAot<Config extends object = object>(
  nextConfig: Config = {} as Config,
  nextOptions: NextOptions = {},
): Config {
  const checked = checkBundlerOptions(nextOptions, ["engine"]);
  const { engine = "loader", ...bundlerOptions } = nextOptions;
  const options = compilerOptions(bundlerOptions);
  if (engine !== "wasm" && engine !== "loader") {
    throw new Error('gql-aot: The option "engine" must be "wasm" or "loader".');
  }

  return mapConfig<NextConfig>("Next", nextConfig, (userConfig) => {
    const version = nextVersion();
    if (isBefore(version, 14)) warnUnsupported(`Next.js ${version}`, "Next.js 14 or later");
    const loader = loaderFor(options, checked.fragmentGlobs.length + checked.generatedGlobs.length > 0);
    const wasmPlugin = engine === "wasm" ? wasmPluginFor(options, checked, version) : undefined;
    const config: NextConfig = { ...userConfig };
    if (wasmPlugin) {
      const { experimental } = config;
      config.experimental = {
        ...experimental,
        swcPlugins: [...(experimental?.swcPlugins ?? []), wasmPlugin],
      };
    }
    // Turbopack and SWC reach an installed package in no other way. Next refuses a name that is in both lists.
    if (checked.packages.length > 0) {
      const added = checked.packages.filter((name) => !config.serverExternalPackages?.includes(name));
      config.transpilePackages = [...new Set([...(config.transpilePackages ?? []), ...added])];
    }
    const forTurbopack = withTurbopack(config, loader, checked, version, !!wasmPlugin);
    return withWebpack(withTurbopackReport(forTurbopack, checked, version), checked, loader, wasmPlugin);
  }) as Config;
}
