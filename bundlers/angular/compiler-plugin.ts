// Every use of Angular's private parts.
//
// esbuild gives a file to the first plugin that loads it. Angular's compiler plugin loads every script, and is set up
// before any plugin of the app, so no plugin can come before it or see what it loads. But an app's plugins are created
// before the build starts. At that time we wrap the function that creates Angular's.
import { createRequire } from "node:module";
import { dirname, join, normalize } from "node:path";
import type { BuildOptions, OnLoadArgs, OnLoadResult, Plugin, PluginBuild } from "esbuild";

/** The part that we use of `CompilerPluginOptions` in @angular/build. */
interface CompilerOptions {
  fileReplacements?: Record<string, string>;
  loadResultCache?: { put(key: string, result: OnLoadResult): unknown };
}

interface CompilerModule {
  createCompilerPlugin(options: CompilerOptions, ...rest: unknown[]): Plugin;
}

/** Angular's compiler plugin, in one build. */
export interface AngularCompiler {
  /** Set this to change what Angular has loaded. Angular's caches hold the result from before the change. */
  afterLoad?(args: OnLoadArgs, loaded: OnLoadResult): OnLoadResult;
  /** The file that Angular reads for a path, which differs under `fileReplacements`. */
  sourceOf(path: string): string;
  /** Angular runs its own watcher, which ignores the `watchFiles` that a plugin gives to esbuild. */
  watch(files: Iterable<string>): void;
}

const BUILDER = "@angular-builders/custom-esbuild";
const COMPILER_MODULE = "src/tools/esbuild/angular/compiler-plugin.js";

const compilers = new WeakMap<BuildOptions, AngularCompiler>();
const wrappedModules = new WeakSet<CompilerModule>();

function unreachable(cause?: unknown): Error {
  return new Error(
    `gql-aot: Angular's compiler cannot be reached, so no tag would be compiled. gql-aot/angular needs Angular 19 or 20, and must be among the "plugins" of ${BUILDER} in angular.json. Check that "npm ls @angular/build" shows one version. Without Angular, use gql-aot/esbuild.`,
    { cause },
  );
}

/** From the builder's copy of @angular/build, which need not be the app's. */
function loadCompilerModule(): CompilerModule {
  try {
    const fromApp = createRequire(join(process.cwd(), "package.json"));
    const fromBuilder = createRequire(fromApp.resolve(`${BUILDER}/package.json`));
    return fromBuilder(join(dirname(fromBuilder.resolve("@angular/build/package.json")), COMPILER_MODULE));
  } catch (cause) {
    throw unreachable(cause);
  }
}

function setUpWrapped(plugin: Plugin, options: CompilerOptions, build: PluginBuild): void | Promise<void> {
  const compiler: AngularCompiler = {
    sourceOf: (path) => options.fileReplacements?.[normalize(path)] ?? path,
    watch: (files) => void options.loadResultCache?.put("gql-aot", { watchFiles: [...files] }),
  };
  compilers.set(build.initialOptions, compiler);
  return plugin.setup({
    ...build,
    onLoad: (filter, load) =>
      build.onLoad(filter, async (args) => {
        const loaded = await load(args);
        return loaded && compiler.afterLoad ? compiler.afterLoad(args, loaded) : loaded;
      }),
  });
}

/** A build whose `afterLoad` nobody sets goes on as it would without this. */
export function wrapCompilerPlugin(): void {
  const module = loadCompilerModule();
  if (wrappedModules.has(module)) return;
  const create = module.createCompilerPlugin;
  module.createCompilerPlugin = (options, ...rest) => {
    const plugin = create(options, ...rest);
    return { ...plugin, setup: (build) => setUpWrapped(plugin, options, build) };
  };
  wrappedModules.add(module);
}

/** Throws if the build did not use the wrapped function. */
export function compilerOf(build: PluginBuild): AngularCompiler {
  const compiler = compilers.get(build.initialOptions);
  if (!compiler) throw unreachable();
  return compiler;
}
