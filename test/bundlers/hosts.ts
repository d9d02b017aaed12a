// Each real bundler behind one interface. They all write `dist/main.cjs`, for Node.
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { resolve } from "node:path";
import { promisify } from "node:util";
import { nodeResolve } from "@rollup/plugin-node-resolve";
import { rspack } from "@rspack/core";
import * as esbuild from "esbuild";
import esbuildPlugin from "gql-aot/esbuild";
import rollupPlugin from "gql-aot/rollup";
import rspackPlugin from "gql-aot/rspack";
import vitePlugin from "gql-aot/vite";
import webpackPlugin from "gql-aot/webpack";
import * as rollup from "rollup";
import * as vite from "vite";
import webpack from "webpack";
import type { Options } from "../../compiler/options.js";
import type { Project } from "../support/project.js";

export interface Build {
  /** Without them, the plugin is left out. */
  options?: Options;
  entry?: string;
  minify?: boolean;
  /** Merged into the bundler's own configuration. */
  config?: any;
}

export interface Bundler {
  name: string;
  build(project: Project, build: Build): Promise<unknown>;
  /** Calls back after each build, with its error if it failed. Returns the function that stops it. */
  watch(project: Project, build: Build, onEnd: (error?: unknown) => void): Promise<() => Promise<unknown>>;
}

const OUTPUT = "dist/main.cjs";
const entryOf = (project: Project, { entry = "src/main.js" }: Build) => resolve(project.root, entry);
const pluginsOf = (plugin, { options, config }: Build) => [
  ...(options ? [plugin(options)].flat() : []),
  ...(config?.plugins ?? []),
];

export const outputOf = (project: Project) => readFileSync(project.path(OUTPUT), "utf8");

/** What the bundle prints, as JSON. */
export const runOutput = (project: Project, ...flags: string[]) =>
  JSON.parse(execFileSync(process.execPath, [...flags, project.path(OUTPUT)], { encoding: "utf8" }));

function followEvents(watcher, onEnd) {
  let failure;
  watcher.on("event", (event) => {
    if (event.code === "START") failure = undefined;
    if (event.code === "ERROR") failure = event.error;
    if (event.code === "END") onEnd(failure);
  });
  return () => watcher.close();
}

const viteConfig = (project: Project, build: Build, watch?: object): vite.InlineConfig => ({
  root: project.root,
  configFile: false,
  logLevel: "silent",
  ...build.config,
  plugins: pluginsOf(vitePlugin, build),
  build: {
    lib: { entry: entryOf(project, build), formats: ["cjs"], fileName: "main" },
    minify: !!build.minify,
    sourcemap: true,
    watch,
    ...build.config?.build,
  },
});

export const viteHost: Bundler = {
  name: "Vite",
  build: (project, build) => vite.build(viteConfig(project, build)),
  watch: async (project, build, onEnd) =>
    followEvents(await vite.build(viteConfig(project, build, {})), onEnd),
};

const rollupConfig = (project: Project, build: Build) => ({
  input: entryOf(project, build),
  onwarn() {},
  ...build.config,
  plugins: [nodeResolve(), ...pluginsOf(rollupPlugin, build)],
  output: { file: project.path(OUTPUT), format: "cjs" as const, sourcemap: true },
});

export const rollupHost = {
  name: "Rollup",
  async build(project, build) {
    const config = rollupConfig(project, build);
    const bundle = await rollup.rollup(config);
    await bundle.write(config.output);
    return bundle;
  },
  watch: async (project, build, onEnd) => followEvents(rollup.watch(rollupConfig(project, build)), onEnd),
} satisfies Bundler;

function webpackLike(name: string, create, plugin): Bundler {
  const compilerFor = (project: Project, build: Build) =>
    create({
      context: project.root,
      entry: entryOf(project, build),
      mode: "production",
      target: "node",
      devtool: "source-map",
      optimization: { minimize: !!build.minify },
      output: { path: project.path("dist"), filename: "main.cjs", module: false },
      ...build.config,
      plugins: pluginsOf(plugin, build),
    });
  const failureOf = (stats) =>
    stats.hasErrors() ? new Error(stats.toString({ all: false, errors: true, colors: false })) : undefined;
  return {
    name,
    async build(project, build) {
      const compiler = compilerFor(project, build);
      const stats = await promisify(compiler.run.bind(compiler))();
      const failure = failureOf(stats);
      await promisify(compiler.close.bind(compiler))();
      if (failure) throw failure;
    },
    async watch(project, build, onEnd) {
      const watching = compilerFor(project, build).watch({}, (error, stats) =>
        onEnd(error ?? failureOf(stats)),
      );
      return promisify(watching.close.bind(watching));
    },
  };
}

export const webpackHost = webpackLike("webpack", webpack, webpackPlugin);
export const rspackHost = webpackLike("Rspack", rspack, rspackPlugin);

const esbuildConfig = (project: Project, build: Build): esbuild.BuildOptions => ({
  absWorkingDir: project.root,
  entryPoints: [entryOf(project, build)],
  outfile: OUTPUT,
  bundle: true,
  format: "cjs",
  minify: !!build.minify,
  sourcemap: true,
  logLevel: "silent",
  ...build.config,
  plugins: pluginsOf(esbuildPlugin, build),
});

export const esbuildHost = {
  name: "esbuild",
  build: (project, build) => esbuild.build(esbuildConfig(project, build)),
  async watch(project, build, onEnd) {
    const config = esbuildConfig(project, build);
    config.plugins!.push({
      name: "end",
      setup: ({ onEnd: on }) => on(({ errors }) => onEnd(errors[0]?.text)),
    });
    const context = await esbuild.context(config);
    await context.watch();
    return () => context.dispose();
  },
} satisfies Bundler;

export const bundlers: Bundler[] = [viteHost, rollupHost, webpackHost, rspackHost, esbuildHost];

/** A message that only graphql-js's lexer holds. */
export const PARSER = "Unterminated string";
