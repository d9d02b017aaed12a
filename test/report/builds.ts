// Production builds for a browser in each real bundler, with what they said and what they wrote.
import { readFileSync, rmSync } from "node:fs";
import { relative } from "node:path";
import { promisify, stripVTControlCharacters } from "node:util";
import { nodeResolve } from "@rollup/plugin-node-resolve";
import { rspack } from "@rspack/core";
import * as esbuild from "esbuild";
import esbuildPlugin from "gql-aot/esbuild";
import rollupPlugin from "gql-aot/rollup";
import rspackPlugin from "gql-aot/rspack";
import vitePlugin from "gql-aot/vite";
import webpackPlugin from "gql-aot/webpack";
import { rollup } from "rollup";
import { globSync } from "tinyglobby";
import * as vite from "vite";
import { vi } from "vitest";
import webpack from "webpack";
import type { Project } from "../support/project.js";

/** Gives the build's warnings, or throws its error. */
type Build = (project: Project, options: object, config?: any) => Promise<string[]>;

const webpackLike =
  (create, plugin): Build =>
  async (project, options, config) => {
    const compiler = create({
      context: project.root,
      entry: "./src/main.js",
      mode: "production",
      optimization: { minimize: false },
      output: { path: project.path("dist") },
      plugins: [plugin(options)],
      ...config,
    });
    const stats = await promisify(compiler.run.bind(compiler))();
    const { errors, warnings } = stats.toJson({ all: false, errors: true, warnings: true });
    await promisify(compiler.close.bind(compiler))();
    if (errors.length > 0) throw new Error(errors[0].message);
    return warnings.map(({ message }) => message);
  };

const BUILDS = {
  async Vite(project, options, config) {
    const warnings: string[] = [];
    await vite.build({
      root: project.root,
      configFile: false,
      logLevel: "warn",
      customLogger: { ...vite.createLogger("silent"), warn: (message) => warnings.push(message) },
      plugins: [vitePlugin(options)],
      ...config,
      build: { rollupOptions: { input: project.path("src/main.js") }, ...config?.build },
    });
    return warnings;
  },
  async Rollup(project, options) {
    const warnings: string[] = [];
    const bundle = await rollup({
      input: project.path("src/main.js"),
      plugins: [nodeResolve(), rollupPlugin(options)],
      onwarn: ({ message }) => warnings.push(message),
    });
    for (const format of ["es", "cjs"] as const)
      await bundle.write({ dir: project.path(`dist/${format}`), format });
    return warnings.map((warning) => warning.replaceAll(`${relative(".", project.root)}/`, ""));
  },
  webpack: webpackLike(webpack, webpackPlugin),
  Rspack: webpackLike(rspack, rspackPlugin),
  async esbuild(project, options, config) {
    const { warnings } = await esbuild.build({
      absWorkingDir: project.root,
      entryPoints: ["src/main.js"],
      outdir: "dist",
      bundle: true,
      minify: true,
      format: "esm",
      splitting: true,
      logLevel: "silent",
      plugins: [esbuildPlugin(options)],
      ...config,
    });
    return warnings.map(({ text }) => text);
  },
} satisfies Record<string, Build>;

export type Host = keyof typeof BUILDS;
export const HOSTS = Object.keys(BUILDS) as Host[];

export async function build(host: Host, project: Project, options: object, config?: object) {
  rmSync(project.path("dist"), { recursive: true, force: true });
  // Vitest has set it to "test", which Vite takes for a development build.
  vi.stubEnv("NODE_ENV", "production");
  const warnings = await BUILDS[host](project, options, config).finally(() => vi.unstubAllEnvs());
  const outputs = globSync("dist/**/*.js", { cwd: project.root, absolute: true });
  return {
    warnings: warnings
      // Rspack draws a margin beside its messages.
      .map((warning) => stripVTControlCharacters(warning).replace(/^ *│ ?/gm, ""))
      .filter((warning) => warning.includes("GraphQL parser")),
    /** Told by a message of the lexer, which is not how the plugins tell. */
    holdsParser: outputs.some((file) =>
      readFileSync(file, "utf8").includes("Unexpected single quote character"),
    ),
  };
}
