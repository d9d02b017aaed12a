// What the plugin does in one build of esbuild. The Angular CLI's builds are such builds too.
import { readFile } from "node:fs/promises";
import { basename, dirname, extname } from "node:path";
import type { BuildOptions, Loader, OnLoadArgs, OnLoadResult, PluginBuild } from "esbuild";
import { isGraphqlFile } from "../../compiler/graphql-file.js";
import { isBefore, warnUnsupported } from "../../compiler/host-version.js";
import { APOLLO_IMPORT, hiddenApolloFolder, isOwnCode } from "../core/app-apollo.js";
import type { Compilation, Compiled } from "../core/compilation.js";
import { GRAPHQL_FILE, installedExcept, SCRIPT_FILE } from "../core/files.js";
import { wantsReport } from "../core/options.js";
import { ownFile } from "../core/own-files.js";
import { reportBuilds } from "../report/esbuild.js";

/** A component is read by its own plugin, and esbuild lets only one plugin load a file. */
const LOADED = new RegExp(`${SCRIPT_FILE.source}|${GRAPHQL_FILE.source}`);

const CODE_LOADERS = /^[jt]sx?$/;
const AS_TEXT_OR_ADDRESS = /[?&](raw|url)(&|$)/;

export const failedLoad = (error: Error): OnLoadResult => ({
  errors: [{ text: error.message, detail: error }],
});

/** esbuild takes a source map only as a comment. */
function withInlineMap(path: string, { code, map }: Compiled): string {
  if (!map) return code;
  return `${code}\n//# sourceMappingURL=${Object.assign(map(), { sources: [basename(path)] }).toUrl()}`;
}

async function load(
  compilation: Compilation,
  config: BuildOptions,
  { path, suffix }: OnLoadArgs,
): Promise<OnLoadResult | undefined> {
  const isGraphql = isGraphqlFile(path);
  const loader: Loader | undefined = config.loader?.[extname(path)];
  if (loader && !CODE_LOADERS.test(loader)) return undefined;
  if (AS_TEXT_OR_ADDRESS.test(suffix)) return undefined;

  const warnings: { text: string }[] = [];
  const result = compilation.compile(path, await readFile(path, "utf8"), (text) => warnings.push({ text }));
  if (!result) return warnings.length > 0 ? { warnings } : undefined;
  return {
    contents: config.sourcemap ? withInlineMap(path, result) : result.code,
    loader: loader ?? (isGraphql ? "js" : "default"),
    resolveDir: dirname(path),
    warnings,
  };
}

/** As if this package had asked, which leaves the app's own settings to keep the runtime external. */
function resolveOwnRuntime(build: PluginBuild): void {
  const resolveDir = ownFile(".");
  build.onResolve({ filter: /^gql-aot\/runtime$/ }, (args) =>
    args.resolveDir === resolveDir ? undefined : build.resolve(args.path, { kind: args.kind, resolveDir }),
  );
}

function resolveAppApollo(build: PluginBuild): void {
  const resolveDir = hiddenApolloFolder(build.initialOptions.absWorkingDir ?? ".");
  if (!resolveDir) return;
  build.onResolve({ filter: APOLLO_IMPORT }, ({ path, importer, kind }) =>
    isOwnCode(importer) ? build.resolve(path, { kind, resolveDir }) : undefined,
  );
}

/** @param offered The files that gql-aot has had the chance to compile. Those that it loads are added. */
export function setUp(build: PluginBuild, compilation: Compilation, offered = new Set<string>()): void {
  const notCompiled = installedExcept(compilation.checked.packages);
  const version = build.esbuild?.version ?? "0.14 or older";
  if (isBefore(version.split(" ")[0], 0, 17)) warnUnsupported(`esbuild ${version}`, "esbuild 0.17 or later");
  else {
    resolveOwnRuntime(build);
    resolveAppApollo(build);
  }

  if (wantsReport(compilation.checked)) reportBuilds(build, compilation.checked, offered);

  let isDeclared = false;
  build.onStart(() => {
    compilation.refresh();
    isDeclared = false;
  });
  build.onLoad({ filter: LOADED, namespace: "file" }, async (args) => {
    if (!isGraphqlFile(args.path) && notCompiled.test(args.path)) return undefined;
    offered.add(args.path);
    const result = await load(compilation, build.initialOptions, args).catch(failedLoad);
    // Once for each build is enough, as esbuild then loads every file again.
    if (!result || isDeclared) return result;
    isDeclared = true;
    const { files, folders } = compilation.dependencies();
    return { ...result, watchFiles: [...files], watchDirs: [...folders] };
  });
}
