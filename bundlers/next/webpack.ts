import { createHash } from "node:crypto";
import { type CheckedBundlerOptions, wantsReport } from "../core/options.js";
import { graphqlRules } from "../webpack/graphql-rules.js";
import type { NextConfig, WebpackContext } from "./config.js";
import type { Loader } from "./loader.js";
import { webpackReportPlugin } from "./report.js";
import { bundleRuntimeInWebpack } from "./runtime.js";

/** Next compiles the app's own files and `transpilePackages`; a plain dependency keeps its tags. */
function isForeign(
  file: string,
  { transpilePackages = [] }: NextConfig,
  packages: readonly string[],
): boolean {
  const path = file.replaceAll("\\", "/");
  const start = path.lastIndexOf("/node_modules/");
  return (
    start >= 0 &&
    ![...transpilePackages, ...packages].some((name) => path.startsWith(`/node_modules/${name}/`, start))
  );
}

/** A Babel config in the project turns SWC off, and its plugins with it. */
const usesSwc = ({ defaultLoaders }: WebpackContext): boolean =>
  defaultLoaders.babel.loader?.includes("next-swc-loader") ?? false;

/** @param wasmPlugin Left out when the loader does the work. */
export function withWebpack(
  nextConfig: NextConfig,
  checked: CheckedBundlerOptions,
  loader: Loader,
  wasmPlugin?: unknown,
): NextConfig {
  const { webpack: userHook, experimental } = nextConfig;
  // webpack keys its cache on neither the options of a loader nor those of an SWC plugin.
  const hash = createHash("sha256")
    .update(JSON.stringify([loader, wasmPlugin]))
    .digest("hex");
  return {
    ...nextConfig,
    // Any hook makes Next give up its build worker, which `parallelServerCompiles` needs.
    ...(!userHook &&
      !process.env.TURBOPACK && {
        experimental: { ...experimental, webpackBuildWorker: experimental?.webpackBuildWorker ?? true },
      }),
    webpack(config, context) {
      bundleRuntimeInWebpack(config);
      if (!wasmPlugin || !usesSwc(context)) {
        // Later rules run first, so the loader comes after the user's loaders and just before Next's.
        config.module.rules.push({
          test: /\.(?:[cm]?[jt]s|[jt]sx)$/,
          exclude: (file: string) => isForeign(file, context.config, checked.packages),
          use: [loader],
        });
      }
      if (!context.isServer && !context.dev && wantsReport(checked)) {
        config.plugins?.push(webpackReportPlugin(checked, context.config));
      }
      const result = userHook ? userHook.call(this, config, context) : config;
      // Next has its own messages for a hook that returns nothing, or a promise.
      if (!result?.module?.rules) return result;
      // After the app's hook, which may add its own rule for GraphQL files only if it finds none.
      result.module.rules.push(
        ...graphqlRules((more) => [{ ...loader, options: { ...loader.options, portable: true, ...more } }]),
      );
      const cache = result.cache;
      if (typeof cache === "object" && cache.type !== "memory") {
        cache.version = `${cache.version ?? ""}|gql-aot:${hash}`;
      }
      return result;
    },
  };
}
