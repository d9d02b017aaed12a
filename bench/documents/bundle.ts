// What compiled documents cost a browser: bytes, and time to load.
import { execFileSync } from "node:child_process";
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { buildSync } from "esbuild";
import { babelWith, ourPlugin, peerPlugin } from "../support/babel.js";
import { bundleCorpus, type Corpus, holdsParser } from "../../test/support/corpus.js";
import { cost, type Figure, kilobytes, size, speedup } from "../support/figure.js";
import { cacheFolder } from "../../test/support/packages.js";
import { median } from "../support/timing.js";

const gzipped = (code: string): number => gzipSync(code, { level: 9 }).length;

/** Compiles and runs a bundle, then reads every document. It prints the milliseconds to the end of each step. */
const LOADER = `
const code = require("node:fs").readFileSync(process.argv[1], "utf8");
const { compileFunction } = require("node:vm");
const module = { exports: {} };
const start = performance.now();
compileFunction(code, ["module", "console"])(module, { warn() {} });
const loaded = performance.now();
const read = (value) => value && typeof value === "object" && (value.definitions?.[0] ?? Object.values(value).forEach(read));
read(module.exports);
console.log(JSON.stringify([loaded - start, performance.now() - start]));`;

type LoadTimes = { load: number; loadAndRead: number };

function loadTimes<Name extends string>(
  bundles: Record<Name, string>,
  rounds: number,
): Record<Name, LoadTimes> {
  mkdirSync(join(cacheFolder, "bundles"), { recursive: true });
  const contenders = Object.entries<string>(bundles).map(([name, code]) => {
    const file = join(cacheFolder, "bundles", `${name}.cjs`);
    writeFileSync(file, code);
    return { name, file, samples: [] as [number, number][] };
  });
  for (let round = 0; round < rounds; round++) {
    for (const { file, samples } of contenders) {
      const program = `(() => {${LOADER}})()`;
      const output = execFileSync(process.execPath, ["--input-type=commonjs", "-e", program, file], {
        encoding: "utf8",
      });
      samples.push(JSON.parse(output) as [number, number]);
    }
  }
  return Object.fromEntries(
    contenders.map(({ name, samples }) => [
      name,
      { load: median(samples.map(([load]) => load)), loadAndRead: median(samples.map(([, all]) => all)) },
    ]),
  ) as Record<Name, LoadTimes>;
}

/** Without graphql's `Source`, which the bundles do count. */
function runtimeSize(): number {
  const stdin = {
    contents: 'export { compiled } from "gql-aot/runtime";',
    resolveDir: join(cacheFolder, ".."),
  };
  return gzipped(
    buildSync({ stdin, bundle: true, minify: true, format: "esm", external: ["graphql"], write: false })
      .outputFiles[0]!.text,
  );
}

export async function bundleFigures(corpus: Corpus, rounds = 15): Promise<Figure[]> {
  const bundles = {
    ours: await bundleCorpus(corpus, babelWith([ourPlugin({ strict: true })])),
    tag: await bundleCorpus(corpus),
    plugin: await bundleCorpus(corpus, babelWith([peerPlugin()])),
  };
  if (holdsParser(bundles.ours) || !holdsParser(bundles.tag)) {
    throw new Error("The parser must be in graphql-tag's bundle and not in the strict one.");
  }
  const lenient = await bundleCorpus(corpus, babelWith([ourPlugin()]));
  const { ours, tag, plugin } = loadTimes(bundles, rounds);
  return [
    cost("gzipped bundle, against graphql-tag", gzipped(bundles.ours), gzipped(bundles.tag), 0.65, kilobytes),
    cost(
      "the same, against babel-plugin-graphql-tag",
      gzipped(bundles.ours),
      gzipped(bundles.plugin),
      undefined,
      kilobytes,
    ),
    cost(
      "without `strict`, against graphql-tag",
      gzipped(lenient),
      gzipped(bundles.tag),
      undefined,
      kilobytes,
    ),
    speedup("load, against graphql-tag", ours.load, tag.load, 8),
    speedup("load, against babel-plugin-graphql-tag", ours.load, plugin.load, 1),
    speedup("load and read every document, against graphql-tag", ours.loadAndRead, tag.loadAndRead),
    size("runtime that compiled code pulls in", runtimeSize(), 3000),
  ];
}
