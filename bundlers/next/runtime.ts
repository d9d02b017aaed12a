// Compiled code imports the runtime, which takes two things of the bundler:
// - It must be found from a workspace package that does not itself depend on gql-aot.
// - It must be bundled. The Pages Router loads an external ES module with `import()`, which makes each module that
//   holds a tag asynchronous, so that a `require` of it returns a promise.
import { aliasRuntime } from "../core/runtime-alias.js";
import type { ExternalsFunction, NextConfig, WebpackConfig } from "./config.js";

const PACKAGE = "gql-aot";
const RUNTIME = `${PACKAGE}/runtime`;

export const OWN_FILES = /node_modules[\\/]gql-aot[\\/]/;

const exceptOurs =
  (external: ExternalsFunction): ExternalsFunction =>
  (data, callback) => {
    const { context, request } = data;
    const isOurs = request.startsWith(".") ? OWN_FILES.test(context) : request.startsWith(`${PACKAGE}/`);
    return isOurs ? Promise.resolve() : external(data, callback);
  };

/** Not through `transpilePackages`, whose mere presence makes webpack compile every linked package. */
export function bundleRuntimeInWebpack(config: WebpackConfig): void {
  if (Array.isArray(config.externals)) {
    config.externals = config.externals.map((entry) =>
      typeof entry === "function" ? exceptOurs(entry) : entry,
    );
  }
  aliasRuntime(config.resolve);
}

/**
 * In the Pages Router, Turbopack bundles all that a bundled package imports, while the app's own imports stay external.
 * So the rest of gql-aot is bundled only where Apollo Client is, or it would get a second copy.
 */
export function withRuntimeInTurbopack(config: NextConfig): NextConfig {
  const { turbopack, transpilePackages = [], serverExternalPackages = [] } = config;
  const isListed = [...transpilePackages, ...serverExternalPackages].includes(PACKAGE);
  const bundled = transpilePackages.includes("@apollo/client") ? PACKAGE : RUNTIME;
  return {
    ...config,
    ...(process.env.TURBOPACK && !isListed && { transpilePackages: [...transpilePackages, bundled] }),
    // An alias is resolved from the app's folder.
    turbopack: { ...turbopack, resolveAlias: { [RUNTIME]: RUNTIME, ...turbopack?.resolveAlias } },
  };
}
