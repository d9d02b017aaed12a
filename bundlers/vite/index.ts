import { createVitePlugin } from "unplugin";
import type { Environment, Plugin, ViteDevServer } from "vite";
import { RUNTIME_MODULE } from "../../compiler/module/plan.js";
import type { Options } from "../../compiler/options.js";
import { Compilation } from "../core/compilation.js";
import { INSTALLED, withoutQuery } from "../core/files.js";
import { compileInHook, hookPlugins, hookResult } from "../core/hook-plugins.js";
import { ServedFiles } from "./hot-update.js";
import { rebuildHooks, watchDependencies } from "../core/rebuild.js";

export type { Options };

export default function gqlAot(options?: Options): Plugin[] {
  const compilation = new Compilation(options);
  /** Empty unless this is a dev server with files that register fragments. */
  const served = new WeakMap<Environment, ServedFiles>();
  let server: ViteDevServer | undefined;

  const [scripts, graphqlFiles] = hookPlugins(compilation, function (code, id) {
    const { environment } = this as unknown as { environment: Environment };
    const files = served.get(environment);
    const result = files
      ? files.compile(withoutQuery(id), code, (message) => this.warn(message))
      : compileInHook(compilation, this, code, id);
    const wantsMap = environment.mode === "dev" || !!environment.config.build.sourcemap;
    return hookResult(result, wantsMap);
  });

  scripts.vite = {
    ...rebuildHooks(compilation),
    // Vite's scan reads files before they are compiled, and would find the runtime only in time to reload the page.
    config: () => (INSTALLED.test(import.meta.url) ? { optimizeDeps: { include: [RUNTIME_MODULE] } } : null),
    configureServer(devServer) {
      if (compilation.checked.fragmentGlobs.length === 0) return;
      server = devServer;
      for (const environment of Object.values(server.environments)) {
        served.set(environment, new ServedFiles(compilation, environment));
      }
    },
    // Here and not in `hotUpdate`, which never runs under Vitest or with `hmr: false`.
    watchChange() {
      compilation.refresh();
      if (!server) return;
      watchDependencies(compilation, this);
      for (const environment of Object.values(server.environments))
        served.get(environment)?.invalidateStale();
    },
  };
  graphqlFiles.vite = {
    // After Vue's and Svelte's plugins, which drop the modules that they do not know.
    hotUpdate({ modules }) {
      const invalidated = served.get(this.environment)?.takeInvalidated() ?? [];
      return invalidated.length > 0 ? [...new Set([...modules, ...invalidated])] : undefined;
    },
  };
  return createVitePlugin(() => [scripts, graphqlFiles])() as Plugin[];
}
