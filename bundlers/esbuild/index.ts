import { extname } from "node:path";
import type { BuildOptions, Loader, OnLoadResult, Plugin, PluginBuild } from "esbuild";
import { createEsbuildPlugin } from "unplugin";
import { isGraphqlFile } from "../../compiler/graphql-file.js";
import type { Options } from "../../compiler/options.js";
import { Compilation } from "../core/compilation.js";
import { GRAPHQL_FILE, SCRIPT_FILE, withoutQuery } from "../core/files.js";
import { compileInHook, hookPlugins, hookResult } from "../core/hook-plugins.js";

export type { Options };

/** A component is read by its own plugin, and esbuild lets only one plugin load a file. */
const LOADED = new RegExp(`${SCRIPT_FILE.source}|${GRAPHQL_FILE.source}`);

const CODE_LOADERS = /^[jt]sx?$/;

const failedLoad = (error: Error): OnLoadResult => ({ errors: [{ text: error.message, detail: error }] });

export default function gqlAot(options?: Options): Plugin {
  const compilation = new Compilation(options);
  let config: BuildOptions = {};
  const configuredLoader = (id: string): Loader | undefined => config.loader?.[extname(withoutQuery(id))];

  const plugins = hookPlugins(compilation, function (code, id) {
    const loader = configuredLoader(id);
    if (loader && !CODE_LOADERS.test(loader)) return undefined;
    const result = compileInHook(compilation, this, code, id);
    // unplugin would append even an empty map to the code.
    return config.sourcemap && result?.map ? hookResult(result, true) : result?.code;
  });
  for (const plugin of plugins) {
    plugin.esbuild = {
      onLoadFilter: LOADED,
      loader: (_, id) => configuredLoader(id) ?? (isGraphqlFile(id) ? "js" : "default"),
    };
  }
  const { setup } = createEsbuildPlugin(() => plugins)();

  return {
    name: "gql-aot",
    setup(build) {
      config = build.initialOptions;
      let isDeclared = false;
      build.onStart(() => {
        compilation.refresh();
        isDeclared = false;
      });
      // unplugin declares no folders, and nothing at all for a file that fails.
      const onLoad: PluginBuild["onLoad"] = (_, load) =>
        build.onLoad({ filter: LOADED, namespace: "file" }, async (args) => {
          const result = await Promise.resolve(load(args)).catch(failedLoad);
          // Once for each build is enough, as esbuild then loads every file again.
          if (!result || isDeclared) return result;
          isDeclared = true;
          const { files, folders } = compilation.dependencies();
          return { ...result, watchFiles: [...files], watchDirs: [...folders] };
        });
      return setup({ ...build, onLoad });
    },
  };
}
