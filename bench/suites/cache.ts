import { writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { gzipSync } from "node:zlib";
import { buildSync } from "esbuild";
import { drawChart } from "../cache/chart.js";
import { editLabel, measure, type Pair } from "../cache/measure.js";
import { cost, type Figure, megabytes, size, speedup, type Suite } from "../support/figure.js";

const SIZES = [200, 600, 2000, 6000, 20_000];
const EDIT_TARGETS: Record<number, number> = { 2000: 100, 20_000: 300 };

const faster = (label: string, { ours, peer }: Pair, target?: number): Figure =>
  speedup(label, ours, peer, target);
const within = (label: string, { ours, peer }: Pair, target?: number, unit?: typeof megabytes): Figure =>
  cost(label, ours, peer, target, unit);

function codeSize(): number {
  const resolveDir = fileURLToPath(new URL(".", import.meta.url));
  const { outputFiles } = buildSync({
    stdin: { contents: 'export { accelerate } from "gql-aot/cache";', resolveDir },
    external: ["@wry/equality"],
    bundle: true,
    minify: true,
    format: "esm",
    write: false,
  });
  return gzipSync(outputFiles[0]!.contents, { level: 9 }).length;
}

export default {
  title: "The cache with `@nonreactive`",
  method:
    "Apollo Client 4's production build watches a `@nonreactive` list and a fragment on each row. The peer is " +
    "`InMemoryCache` with its memo limits lifted, on graphql-tag's documents; ours runs at the default limits, on the " +
    "same tags compiled by the Babel plugin. The two take turns in one process, " +
    "a time is the median round's mean, and emissions are counted to check that both did the same work. " +
    "The suite redraws docs/edit-cost.svg.",
  async run() {
    const points = SIZES.map((rows) => ({ rows, ...measure("edit", rows) }));
    writeFileSync(new URL("../../docs/edit-cost.svg", import.meta.url), drawChart(points));
    const mounted = measure("firstEdit", 2000);
    return [
      ...points.map((point) => faster(editLabel(point.rows), point, EDIT_TARGETS[point.rows])),
      cost("our edit at 20,000 rows, against ours at 200", points.at(-1)!.ours, points[0]!.ours, 3),
      faster("mutation with an optimistic response, 2,000 rows", measure("mutate", 2000), 30),
      faster("edit one row of 2,000 under `dataMasking`, no directive", measure("masked", 2000), 100),
      faster("edit among 2,000 fragment watches, no list query", measure("unwatched", 2000), 20),
      within("mount 2,000 rows and edit once: time", mounted.time, 1.25),
      within("mount 2,000 rows and edit once: heap", mounted.heap, 1.25, megabytes),
      faster("add or remove a row of 2,000", measure("resize", 2000)),
      faster("edit one row of 2,000 in a list that is selected twice", measure("twice", 2000)),
      within("small app, no directive: mount 20 rows, edit 20 times", measure("smallApp", 20), 1),
      within(
        "our heap after 100 more mounts of 100 rows, against before",
        measure("remount", 100),
        1.05,
        megabytes,
      ),
      within("the same for `InMemoryCache`", measure("remountPeer", 100), undefined, megabytes),
      size("the cache's code, minified and gzipped", codeSize(), 10_000),
    ];
  },
} satisfies Suite;
