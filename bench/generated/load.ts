// What it costs a new process to load a bundle of documents, and then to read them all.
import { execFileSync } from "node:child_process";
import type { Project } from "../../test/support/project.js";
import { median } from "../support/timing.js";

/** Milliseconds of processor time, and bytes of heap without the bundle's own text. Both `read` include the load. */
export type Costs = Record<"loadTime" | "loadHeap" | "readTime" | "readHeap", number>;

const LOADER = `
const code = require("node:fs").readFileSync(process.argv[2], "utf8");
const { compileFunction } = require("node:vm");
const heap = () => (gc(), process.memoryUsage().heapUsed);
function timeOf(step) {
  const start = process.cpuUsage();
  step();
  const { user, system } = process.cpuUsage(start);
  return (user + system) / 1000;
}
const bundle = { exports: {} };
const before = heap();
const loadTime = timeOf(() => compileFunction(code, ["module"])(bundle));
const loadHeap = heap() - before;
const readTime = loadTime + timeOf(() => bundle.exports.documents.map(({ definitions }) => [...definitions]));
const readHeap = heap() - before;
console.log(JSON.stringify({ loadTime, loadHeap, readTime, readHeap, kept: [code.length, typeof bundle] }));`;

const ROUNDS = 15;

export function loadCosts<Name extends string>(
  app: Project,
  bundles: Record<Name, string>,
): Record<Name, Costs> {
  app.write({ "load.cjs": LOADER });
  const contenders = Object.entries<string>(bundles).map(([name, code]) => {
    app.write({ [`${name}.cjs`]: code });
    return { name, samples: [] as Costs[] };
  });
  for (let round = 0; round < ROUNDS; round++) {
    for (const { name, samples } of contenders) {
      const args = ["--expose-gc", "load.cjs", `${name}.cjs`];
      samples.push(JSON.parse(execFileSync(process.execPath, args, { cwd: app.root, encoding: "utf8" })));
    }
  }
  const mediansOf = (samples: Costs[]): Costs => {
    const of = (key: keyof Costs): number => median(samples.map((sample) => sample[key]));
    return {
      loadTime: of("loadTime"),
      loadHeap: of("loadHeap"),
      readTime: of("readTime"),
      readHeap: of("readHeap"),
    };
  };
  return Object.fromEntries(contenders.map(({ name, samples }) => [name, mediansOf(samples)])) as Record<
    Name,
    Costs
  >;
}
