import type { Plugin } from "rollup";
import { createRollupPlugin } from "unplugin";
import type { Options } from "../../compiler/options.js";
import { Compilation } from "../core/compilation.js";
import { rebuildHooks } from "../core/rebuild.js";
import { compileInHook, hookPlugins, hookResult } from "../core/hook-plugins.js";

export type { Options };

export default function gqlAot(options?: Options): Plugin[] {
  const compilation = new Compilation(options);
  const plugins = hookPlugins(compilation, function (code, id) {
    return hookResult(compileInHook(compilation, this, code, id), true);
  });
  // Rollup orders hooks, not plugins.
  for (const { transform, enforce } of plugins) Object.assign(transform!, { order: enforce });
  plugins[0].rollup = rebuildHooks(compilation);
  return createRollupPlugin(() => plugins)() as Plugin[];
}
