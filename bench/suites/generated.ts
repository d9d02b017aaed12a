import { strictEqual } from "node:assert";
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { brotliCompressSync, gzipSync } from "node:zlib";
import { build, type Plugin } from "esbuild";
import { generatorFolder } from "../../test/generated/generator.js";
import { type Compile, documentsIn } from "../../test/support/corpus.js";
import { transformHost } from "../../test/support/hosts.js";
import type { Project } from "../../test/support/project.js";
import { compileFigures } from "../generated/compile-time.js";
import { loadCosts } from "../generated/load.js";
import { vendureApp } from "../generated/vendure.js";
import { babelWith } from "../support/babel.js";
import { cost, type Figure, kilobytes, speedup, type Suite } from "../support/figure.js";

async function bundle(app: Project, compile: Compile): Promise<string> {
  const host: Plugin = {
    name: "host",
    setup: ({ onLoad }) =>
      onLoad({ filter: /\.ts$/ }, async ({ path }) => ({
        contents: await compile(path, readFileSync(path, "utf8")),
        loader: "ts",
      })),
  };
  const { outputFiles } = await build({
    entryPoints: [app.path("src/main.ts")],
    bundle: true,
    minify: true,
    format: "cjs",
    write: false,
    plugins: [host],
  });
  return outputFiles[0]!.text;
}

/** It turns each call into an import of its document. */
function presetOptimiser(app: Project): Compile {
  const require = createRequire(join(generatorFolder(), "package.json"));
  const { babelOptimizerPlugin } = require("@graphql-codegen/client-preset");
  const options = { artifactDirectory: app.path("src/gql"), gqlTagName: "graphql" };
  const babel = babelWith([[babelOptimizerPlugin, options]]);
  return (file, code) => (file.endsWith("main.ts") ? babel(file, code) : code);
}

const SIZES: [name: string, sizeOf: (code: string) => number, target?: number][] = [
  ["minified", (code) => Buffer.byteLength(code), 0.15],
  ["gzipped", (code) => gzipSync(code, { level: 9 }).length, 0.35],
  ["Brotli", (code) => brotliCompressSync(code).length],
];

async function bundleFigures(app: Project): Promise<Figure[]> {
  const options = { generated: app.path("src/gql") };
  const bundles = {
    ours: await bundle(app, (file, code) => transformHost.compile(file, code, options)),
    generated: await bundle(app, (_, code) => code),
    optimised: await bundle(app, presetOptimiser(app)),
  };
  const expected = [...documentsIn(bundles.generated)];
  for (const code of Object.values(bundles)) {
    strictEqual(JSON.stringify([...documentsIn(code)]), JSON.stringify(expected));
  }
  const costs = loadCosts(app, bundles);

  function against(peer: "generated" | "optimised", label: string): Figure[] {
    const aim = (target?: number) => (peer === "generated" ? target : undefined);
    const [ours, theirs] = [costs.ours, costs[peer]];
    return [
      ...SIZES.map(([name, sizeOf, target]) =>
        cost(`${label}: ${name}`, sizeOf(bundles.ours), sizeOf(bundles[peer]), aim(target), kilobytes),
      ),
      cost(`${label}: heap after load`, ours.loadHeap, theirs.loadHeap, aim(0.5), kilobytes),
      speedup(`${label}: load`, ours.loadTime, theirs.loadTime, aim(2.5)),
      cost(`${label}: heap with every document read`, ours.readHeap, theirs.readHeap, undefined, kilobytes),
      cost(`${label}: load and read every document`, ours.readTime, theirs.readTime),
    ];
  }
  return [
    { measure: "documents", ours: `${expected.length}`, peer: `${expected.length}`, result: "all equal" },
    ...against("generated", "as generated"),
    ...against("optimised", "the optimiser"),
  ];
}

const suite: Suite = {
  title: "Generated documents",
  method:
    "The client preset 6.2.3 on the documents of @vendure/admin-ui 3.7.3 and the schema of @vendure/core 3.7.3, with " +
    "a `graphql()` call for each, bundled and minified by esbuild. The peers are the output as generated, and as the " +
    "preset's own Babel plugin optimises it. Times are processor time. Load and heap are medians of 15 fresh " +
    "processes, and a compile time is one run, after one to warm up.",
  async run() {
    const app = await vendureApp();
    try {
      return [...(await bundleFigures(app)), ...compileFigures(app)];
    } finally {
      app.remove();
    }
  },
};

export default suite;
