import { resolve } from "node:path";
import type { Environment, Plugin, ResolvedConfig, ViteDevServer } from "vite";
import { isBefore, warnUnsupported } from "../../compiler/host-version.js";
import { hiddenApolloFolder, resolveAppApollo } from "../core/app-apollo.js";
import { Compilation } from "../core/compilation.js";
import { withoutQuery } from "../core/files.js";
import { hookResult, transformHooks } from "../core/hook-plugins.js";
import { type BundlerOptions as Options, wantsReport } from "../core/options.js";
import { hasStaleFragments, watchDependencies } from "../core/rebuild.js";
import { autoImportedPlugins } from "./auto-imported.js";
import { configFor } from "./config.js";
import { HotUpdates } from "./hot-update.js";
import { reportPlugin } from "./report.js";
import { bundleBesideApollo } from "./server-bundle.js";

export type { Options };

interface Context {
  /** Vite 5 has no environments. */
  environment?: Environment;
  warn(message: string): void;
}

export default function gqlAot(options?: Options): Plugin[] {
  const compilation = new Compilation(options);
  let config: ResolvedConfig;
  /** Only in a dev server with files that register fragments. */
  let updates: HotUpdates | undefined;

  const { scripts, autoImported, graphqlFiles } = transformHooks<Context>(
    compilation.checked,
    function (code, id, pass) {
      const served = updates?.filesOf(this.environment);
      const warn = (message: string): void => this.warn(message);
      const result = served
        ? served.compile(id, code, warn, pass)
        : compilation.compile(withoutQuery(id), code, warn, pass);
      const { command, build } = this.environment?.config ?? config;
      return hookResult(result, command === "serve" || !!build.sourcemap);
    },
  );

  const first = {
    name: "gql-aot",
    enforce: "pre",
    config: { order: "post", handler: configFor },
    configResolved(resolved) {
      config = resolved;
      compilation.aliases = resolved.resolve.alias;
      bundleBesideApollo(resolved);
    },
    configureServer(server: ViteDevServer) {
      if (compilation.checked.fragmentGlobs.length > 0) updates = new HotUpdates(compilation, server);
    },
    buildStart() {
      // Vite tells its own version only from 7 on. Vite 5 was the first on Rollup 4.
      if (isBefore(this.meta.rollupVersion, 4)) warnUnsupported("Vite before version 5", "Vite 5 to 8");
      compilation.supportsRequire = "rolldownVersion" in this.meta;
      compilation.refresh();
      const { command, root, build } = this.environment?.config ?? config;
      watchDependencies(compilation, this, command === "build" ? [resolve(root, build.outDir)] : []);
    },
    // Here and not in `hotUpdate`, which never runs under Vitest or with `hmr: false`.
    watchChange() {
      compilation.refresh();
      if (!updates) return;
      watchDependencies(compilation, this);
      updates.invalidateStale();
    },
    resolveId: resolveAppApollo(() => hiddenApolloFolder(config.root)),
    transform: scripts,
  } satisfies Plugin;
  const cacheHook = {
    shouldTransformCachedModule: ({ meta }: { meta: Record<string, unknown> }) =>
      hasStaleFragments(compilation, meta),
  };

  const last: Plugin = {
    name: "gql-aot:graphql",
    enforce: "post",
    // After Vue's and Svelte's plugins, which drop the modules that they do not know.
    hotUpdate({ modules }) {
      const invalidated = updates?.filesOf(this.environment)?.takeInvalidated() ?? [];
      return invalidated.length > 0 ? [...new Set([...modules, ...invalidated])] : undefined;
    },
    transform: graphqlFiles,
  };
  const reports = wantsReport(compilation.checked) ? [reportPlugin(compilation.checked)] : [];
  return [{ ...first, ...cacheHook }, last, ...autoImportedPlugins(autoImported), ...reports];
}
