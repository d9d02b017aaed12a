import { resolve } from "node:path";
import type { Plugin, PluginContext, RollupOptions } from "rollup";
import { isBefore, warnUnsupported } from "../../compiler/host-version.js";
import { RUNTIME_MODULE } from "../../compiler/module/plan.js";
import { hiddenApolloFolder, resolveAppApollo } from "../core/app-apollo.js";
import { Compilation } from "../core/compilation.js";
import { withoutQuery } from "../core/files.js";
import { hookResult, transformHooks } from "../core/hook-plugins.js";
import { type BundlerOptions as Options, wantsReport } from "../core/options.js";
import { ownFile } from "../core/own-files.js";
import { hasStaleFragments, watchDependencies } from "../core/rebuild.js";
import { reportPlugin } from "./report.js";

export type { Options };

const outputsOf = ({ output = [] }: RollupOptions): string[] =>
  [output]
    .flat()
    .flatMap(({ dir, file }) => dir ?? file ?? [])
    .map((path) => resolve(path));

export default function gqlAot(options?: Options): Plugin[] {
  const compilation = new Compilation(options);
  let outputs: string[] = [];
  const { scripts, autoImported, graphqlFiles } = transformHooks<PluginContext>(
    compilation.checked,
    function (code, id, pass) {
      const result = compilation.compile(withoutQuery(id), code, (message) => this.warn(message), pass);
      return hookResult(result, true);
    },
  );

  return [
    {
      name: "gql-aot",
      options(config) {
        outputs = outputsOf(config);
      },
      buildStart() {
        const { rollupVersion } = this.meta;
        if (isBefore(rollupVersion, 3, 2)) warnUnsupported(`Rollup ${rollupVersion}`, "Rollup 3.2 or later");
        compilation.supportsRequire = "rolldownVersion" in this.meta;
        compilation.refresh();
        watchDependencies(compilation, this, outputs);
      },
      shouldTransformCachedModule: ({ meta }) => hasStaleFragments(compilation, meta),
      resolveId: {
        order: "pre",
        filter: { id: /^gql-aot\/runtime$/ },
        // As if this package had asked, which leaves the app's own plugins to find it or to keep it external.
        handler(source, _, hookOptions) {
          if (source !== RUNTIME_MODULE) return null;
          return this.resolve(source, ownFile("package.json"), { ...hookOptions, skipSelf: true });
        },
      },
      transform: { ...scripts, order: "pre" },
    },
    { name: "gql-aot:apollo", resolveId: resolveAppApollo(() => hiddenApolloFolder(".")) },
    { name: "gql-aot:auto-imported", transform: { ...autoImported, order: "post" } },
    { name: "gql-aot:graphql", transform: { ...graphqlFiles, order: "post" } },
    ...(wantsReport(compilation.checked) ? [reportPlugin(compilation.checked)] : []),
  ];
}
