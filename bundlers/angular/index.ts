import type { Plugin, PluginBuild } from "esbuild";
import { Compilation } from "../core/compilation.js";
import { GRAPHQL_FILE, installedExcept, SCRIPT_FILE } from "../core/files.js";
import type { BundlerOptions as Options } from "../core/options.js";
import { failedLoad, setUp } from "../esbuild/set-up.js";
import { compilerOf, wrapCompilerPlugin } from "./compiler-plugin.js";
import { compileEmitted } from "./emitted.js";

export type { Options };

function setUpInAngular(build: PluginBuild, compilation: Compilation): void {
  const angular = compilerOf(build);
  const notCompiled = installedExcept(compilation.checked.packages);
  const offered = new Set<string>();
  angular.afterLoad = ({ namespace, path }, loaded) => {
    if (namespace !== "file" || !SCRIPT_FILE.test(path) || notCompiled.test(path)) return loaded;
    offered.add(path);
    try {
      return compileEmitted(compilation, angular.sourceOf(path), loaded);
    } catch (error) {
      return failedLoad(error as Error);
    }
  };

  // After a failed build Angular watches only its own files, and would not see a GraphQL file being mended.
  build.onLoad({ filter: GRAPHQL_FILE, namespace: "file" }, ({ path }) => void angular.watch([path]));
  build.onEnd(() => angular.watch(compilation.dependencies().files));
  setUp(build, compilation, offered);
}

/** For the `plugins` of @angular-builders/custom-esbuild. */
export default function gqlAot(options?: Options): Plugin {
  const compilation = new Compilation(options);
  wrapCompilerPlugin();
  return { name: "gql-aot/angular", setup: (build) => setUpInAngular(build, compilation) };
}
