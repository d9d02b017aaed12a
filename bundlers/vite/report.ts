// Reports on a build of Vite, which bundles each worker apart, with plugins of its own.
import type { Plugin, ResolvedConfig } from "vite";
import type { CheckedBundlerOptions } from "../core/options.js";
import { installedExcept } from "../core/files.js";
import { Bundle } from "../report/bundle.js";
import { report } from "../report/index.js";
import { readModules, readOutputs } from "../report/rollup.js";

const IN_WORKER = "It is part of a worker: add gql-aot to `worker.plugins` too.";

export function reportPlugin(options: CheckedBundlerOptions): Plugin {
  const notCompiled = installedExcept(options.packages);
  let config: ResolvedConfig;
  let bundle: Bundle;
  let hasReported = false;

  function workerPlugin(): Plugin {
    let compilesTags = false;
    return {
      name: "gql-aot:report-worker",
      buildStart({ plugins }) {
        compilesTags = plugins.some((plugin) => (plugin as Plugin).name === "gql-aot");
      },
      generateBundle(_, outputs) {
        // An inlined worker may reach the main output in base64.
        readOutputs(bundle, outputs);
        for (const file of readModules(bundle, this, outputs)) {
          if (!compilesTags && !notCompiled.test(file.path)) file.missedBecause = IN_WORKER;
        }
      },
    };
  }

  return {
    name: "gql-aot:report",
    apply: "build",
    enforce: "post",
    // Before Vite 5, which brought `isSsrBuild`, the setting is a list and cannot be a function.
    config: (_, env) => ("isSsrBuild" in env ? { worker: { plugins: () => [workerPlugin()] } } : undefined),
    configResolved(resolved) {
      config = resolved;
    },
    buildStart() {
      bundle = new Bundle(config.root, config.resolve.alias);
      hasReported = false;
    },
    generateBundle: {
      order: "post",
      handler(_, outputs) {
        // A copy of the plugin in `worker.plugins` leaves the report to the main build.
        if (config.isWorker || hasReported) return;
        hasReported = true;
        readOutputs(bundle, outputs);
        readModules(bundle, this, outputs);
        const isForServer = this.environment
          ? this.environment.config.consumer === "server"
          : config.build.ssr;
        if (isForServer || !config.isProduction) bundle.parserOutputs.clear();
        report(bundle, options, this);
      },
    },
  };
}
