// An app with Apollo Client 4, whose gql-aot lies next to Apollo Client 3.
import { execFileSync } from "node:child_process";
import { cpSync, mkdirSync, rmSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import * as vite from "vite";
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { countLoads, launchBrowser } from "../support/browser.js";
import { createProject, packageRoot, type Project } from "../support/project.js";

const FILES = {
  "web/package.json": '{ "name": "web" }',
  "web/index.html": '<script type="module" src="/page.js"></script>',
  "web/page.js": `
    import { InMemoryCache } from "@apollo/client";
    import { ApolloLink } from "@apollo/client/link";
    import { SkipMaskCache, stripDirectivesLink } from "gql-aot/apollo";
    import "gql-aot/react";
    globalThis.isOneCopy = new SkipMaskCache() instanceof InMemoryCache && stripDirectivesLink() instanceof ApolloLink;`,
  "web/main.js": `
    import { InMemoryCache } from "@apollo/client/cache";
    import { SkipMaskCache } from "gql-aot/apollo";
    console.log(String(new SkipMaskCache() instanceof InMemoryCache));`,
};

const webpackLike = (name: string, host: string) => `
  require("${name}")({ mode: "none", entry: "./main.js", plugins: [require("gql-aot/${host}")()] }, () => {});`;

const BUILDS = {
  Vite: `import("vite").then(({ build }) => build({ logLevel: "error", plugins: [require("gql-aot/vite")()],
    build: { lib: { entry: "main.js", formats: ["cjs"], fileName: () => "main.js" } } }));`,
  Rollup: `const plugins = [require("@rollup/plugin-node-resolve")(), require("gql-aot/rollup")()];
    require("rollup").rollup({ input: "main.js", plugins, onwarn() {} }).then((bundle) => bundle.write({ dir: "dist", format: "cjs" }));`,
  webpack: webpackLike("webpack", "webpack"),
  Rspack: webpackLike("@rspack/core", "rspack"),
  esbuild: `require("esbuild").build({ entryPoints: ["main.js"], outdir: "dist", bundle: true, plugins: [require("gql-aot/esbuild")()] });`,
};

/** An app that serves Apollo Client unbundled still bundles these. */
const include = ["react", "graphql", "rxjs"];
const OPTIMIZERS = [
  { name: "as it comes", optimizeDeps: {}, bundlesApollo: true },
  {
    name: "with Apollo excluded",
    optimizeDeps: { exclude: ["@apollo/client"], include },
    bundlesApollo: false,
  },
  { name: "without discovery", optimizeDeps: { noDiscovery: true, include }, bundlesApollo: false },
];

/** Where the package is, and whose `node_modules` holds the Apollo Client that it would find by itself. */
const LAYOUTS = [
  { layout: "hoisted to a workspace's root", ours: "node_modules/gql-aot", otherApollo: "." },
  { layout: "linked from a checkout", ours: "checkout", otherApollo: "checkout" },
];

function createApp({ ours, otherApollo }: (typeof LAYOUTS)[number]): Project {
  const project = createProject(FILES);
  rmSync(project.path("node_modules/gql-aot"));
  for (const part of ["package.json", "dist"]) {
    cpSync(join(packageRoot, part), project.path(`${ours}/${part}`), { recursive: true });
  }
  if (ours === "checkout") symlinkSync(project.path(ours), project.path("node_modules/gql-aot"), "junction");
  for (const [folder, installed] of Object.entries({
    [otherApollo]: "apollo-client-3",
    web: "@apollo/client",
  })) {
    const scope = project.path(`${folder}/node_modules/@apollo`);
    mkdirSync(scope, { recursive: true });
    symlinkSync(join(packageRoot, "node_modules", installed), join(scope, "client"), "junction");
  }
  return project;
}

describe.for(LAYOUTS)("$layout", (layout) => {
  let project: Project;
  beforeAll(() => {
    project = createApp(layout);
  });
  afterAll(() => project.remove());

  const node = (...args: string[]) =>
    execFileSync(process.execPath, args, { cwd: project.path("web"), encoding: "utf8" });

  test.for(Object.entries(BUILDS))("in %s the cache extends the app's Apollo Client", ([, script]) => {
    rmSync(project.path("web/dist"), { recursive: true, force: true });
    node("-e", script);
    expect(node("dist/main.js")).toBe("true\n");
  });

  test.for(OPTIMIZERS)("it does on the first load from Vite's dev server, $name", async (optimizer) => {
    const plugin = await import(
      pathToFileURL(project.path("node_modules/gql-aot/dist/esm/bundlers/vite/index.js")).href
    );
    const server = await vite.createServer({
      root: project.path("web"),
      logLevel: "silent",
      plugins: [plugin.default()],
      optimizeDeps: { ...optimizer.optimizeDeps, force: true },
      server: { host: "127.0.0.1", port: 0, fs: { allow: [packageRoot] } },
    });
    onTestFinished(() => server.close());
    const browser = await launchBrowser();
    onTestFinished(() => browser.close());
    const page = await browser.newPage();
    const loads = countLoads(page);
    await page.goto((await server.listen()).resolvedUrls!.local[0]!);
    const answer = await page.waitForFunction("globalThis.isOneCopy?.toString()");
    expect(await answer.jsonValue()).toBe("true");
    expect(loads()).toBe(1);
    const { optimized } = server.environments.client.depsOptimizer!.metadata;
    for (const part of ["core", "cache"])
      expect(`@apollo/client/${part}` in optimized).toBe(optimizer.bundlesApollo);
  });
});
