// The plugin for webpack and Rspack, which adds `gql-aot/loader` to their rules.
import { createHash } from "node:crypto";
import { join } from "node:path";
import { isBefore, warnUnsupported } from "../../compiler/host-version.js";
import type { LoaderOptions } from "../loader/index.js";
import { reportBuilds, type ReportingCompiler } from "../report/webpack.js";
import { hiddenApolloFolder, OWN_CODE } from "../core/app-apollo.js";
import { COMPONENT_FILE, installedExcept, SCRIPT_FILE } from "../core/files.js";
import { type BundlerOptions, checkBundlerOptions, compilerOptions, wantsReport } from "../core/options.js";
import { LOADER_FILE, WEBPACK_4_RUNTIME_FILE } from "../core/own-files.js";
import { aliasRuntime, type ResolveOptions } from "../core/runtime-alias.js";
import { graphqlRules } from "./graphql-rules.js";

interface Compiler {
  context: string;
  options: { module: { rules: unknown[] }; resolve: ResolveOptions };
  /** From webpack 4 on. */
  hooks?: { afterPlugins: { tap(name: string, listener: () => void): void } };
  /** From webpack 5.1 on. */
  webpack?: { version: string; rspackVersion?: string };
}

function useLoader(options: LoaderOptions): object[] {
  // The name goes into each module's identifier, so a persistent cache never serves it for other options.
  const hash = createHash("sha256").update(JSON.stringify(options)).digest("hex").slice(0, 16);
  return [{ loader: LOADER_FILE, options, ident: `gql-aot-${hash}` }];
}

function appApolloRules({ context }: Compiler): object[] {
  const folder = hiddenApolloFolder(context);
  return folder
    ? [{ include: OWN_CODE, resolve: { modules: [join(folder, "node_modules"), "node_modules"] } }]
    : [];
}

/** With its own `conditionNames`, an app may get the ES modules of ours that name Apollo Client 3's folders. */
const FOLDER_IMPORTS_RULE = { include: OWN_CODE, resolve: { fullySpecified: false } };

export function loaderPlugin(bundlerOptions?: BundlerOptions): { apply(compiler: Compiler): void } {
  const checked = checkBundlerOptions(bundlerOptions);
  const options = compilerOptions(bundlerOptions);
  const exclude = installedExcept(checked.packages);
  return {
    apply(compiler) {
      if (!compiler.hooks) return warnUnsupported("webpack before version 4", "webpack 4 or 5");
      const rspackVersion = compiler.webpack?.rspackVersion;
      if (isBefore(rspackVersion, 1)) warnUnsupported(`Rspack ${rspackVersion}`, "Rspack 1 or 2");
      const isWebpack4 = !("webpack" in compiler);
      aliasRuntime(compiler.options.resolve, isWebpack4 ? WEBPACK_4_RUNTIME_FILE : undefined);
      const scripts = { test: [SCRIPT_FILE, COMPONENT_FILE], exclude };
      compiler.options.module.rules.push(
        { ...scripts, enforce: "pre", use: useLoader({ ...options, pass: "first" }) },
        ...graphqlRules((more) => useLoader({ ...options, ...more }), isWebpack4),
        ...appApolloRules(compiler),
        ...(isWebpack4 ? [] : [FOLDER_IMPORTS_RULE]),
      );
      // The first rule's loader runs last, and auto-importers put their own rules first as their plugins are applied.
      compiler.hooks.afterPlugins.tap("gql-aot", () => {
        const use = useLoader({ ...options, pass: "late" });
        compiler.options.module.rules.unshift({ ...scripts, enforce: "post", use });
      });
      if (wantsReport(checked)) reportBuilds(compiler as Compiler & ReportingCompiler, checked);
    },
  };
}
