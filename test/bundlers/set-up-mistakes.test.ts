// A host that is too old, or is set up wrongly, is told what to do.
import * as babel from "@babel/core";
import { afterEach, beforeEach, expect, test, vi } from "vitest";
import babelPlugin from "../../babel-plugin/index.js";
import esbuildPlugin from "../../bundlers/esbuild/index.js";
import { createTransformer } from "../../bundlers/jest/index.js";
import { withGqlAot } from "../../bundlers/metro/index.js";
import rollupPlugin from "../../bundlers/rollup/index.js";
import vitePlugin from "../../bundlers/vite/index.js";
import webpackPlugin from "../../bundlers/webpack/index.js";

const warn = vi.spyOn(console, "warn").mockImplementation(() => {});
beforeEach(() => {
  vi.stubEnv("GQL_AOT_WARNINGS_SHOWN", "");
  warn.mockClear();
});
afterEach(() => vi.unstubAllEnvs());

const startBuild = ([plugin]: any[], rollupVersion: string) =>
  plugin.buildStart.call({ meta: { rollupVersion }, environment: { config: {} } });
const hooks = { initialOptions: {}, onStart() {}, onLoad() {}, onEnd() {}, onResolve() {} };

test.for([
  ["Babel 7.20 or later", () => babelPlugin({ ...babel, version: "7.12.3" } as never)],
  ["Vite 5 to 8", () => startBuild(vitePlugin(), "3.29.4")],
  ["Rollup 3.2 or later", () => startBuild(rollupPlugin(), "2.79.1")],
  ["webpack 4 or 5", () => webpackPlugin().apply({ options: {} } as never)],
  [
    "esbuild 0.17 or later",
    () => esbuildPlugin().setup({ ...hooks, esbuild: { version: "0.16.17" } } as never),
  ],
] as const)("an older host hears of %s, once", ([supported, start]) => {
  start();
  start();
  expect(warn).toHaveBeenCalledExactlyOnceWith(expect.stringContaining(`Use ${supported}.`));
});

test("Metro's config must be whole, and its transformer must exist", () => {
  expect(() => withGqlAot({})).toThrow("needs the whole Metro config");
  const config = { transformerPath: "no-such-worker", resolver: { sourceExts: ["js"] } };
  expect(() => withGqlAot(config)).toThrow(`Cannot find Metro's transformer "no-such-worker"`);
  expect(() => withGqlAot(withGqlAot({ ...config, transformerPath: "graphql" }))).toThrow("config once");
});

test("Jest's transformer refuses a script", () => {
  const options = { config: { rootDir: "/app" }, configString: "", instrument: false };
  expect(() => createTransformer().process("", "/app/a.js", options)).toThrow("loads only GraphQL files");
});
