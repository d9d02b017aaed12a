// Run by the suite, with a process for each shape's times and for each side's heap. Prints its figures as JSON.
import { median } from "../../support/timing.js";
import type { Side } from "../apollo.js";
import { heap } from "../heap.js";
import { shapes } from "./index.js";
import { type Run, settle, type Shape } from "./shape.js";

export interface ShapeFigures {
  time: Record<Side, number>;
  /** Our time at ten times the size. */
  larger: number;
}

const ROUND_MS = 60;
const [WARMUPS, ROUNDS] = [4, 9];

/** The mean of `count` steps, so that their share of garbage collection counts. */
async function meanTime(run: Run, count: number): Promise<number> {
  let total = 0;
  for (let index = 0; index < count; index++) {
    await run.prepare?.();
    const start = performance.now();
    await run.step();
    total += performance.now() - start;
  }
  await settle();
  return total / count;
}

/** The runs take turns, and the same number of steps. */
async function race(runs: Run[]): Promise<number[]> {
  const times = runs.map((): number[] => []);
  let count = 2;
  for (let round = -WARMUPS; round < ROUNDS; round++) {
    const order = round % 2 ? [...runs.keys()].toReversed() : runs.keys();
    for (const index of order) times[index]!.push(await meanTime(runs[index]!, count));
    if (round < 0) count = Math.ceil(ROUND_MS / Math.max(...times.map((each) => each.at(-1)!)));
  }
  return times.map((each) => median(each.slice(WARMUPS)));
}

const APPS = 4;

/** Apollo lets go of some things on a timer. */
async function settledHeap(): Promise<number> {
  heap();
  await new Promise((resolve) => setTimeout(resolve, 120));
  return heap();
}

/** What an app keeps after a few steps. The first few only warm the code, and all stay alive. */
async function heapKept(shape: Shape, side: Side): Promise<number> {
  const runs: Run[] = [];
  let before = 0;
  while (runs.length < APPS * 2) {
    if (runs.length === APPS) before = await settledHeap();
    runs.push(await shape.start(side, shape.size));
    await meanTime(runs.at(-1)!, 3);
  }
  return ((await settledHeap()) - before) / (runs.length - APPS);
}

async function measure(shape: Shape): Promise<ShapeFigures> {
  const runs = [await shape.start("ours", shape.size), await shape.start("peer", shape.size)];
  const [ours, peer] = await race(runs);
  const [ourOutcome, peerOutcome] = runs.map((run) => JSON.stringify(run.outcome()));
  if (ourOutcome !== peerOutcome) throw new Error(`The caches end differently on ${shape.label}.`);
  const [usual, larger] = await race([runs[0]!, await shape.start("ours", shape.size * 10)]);
  return { time: { ours: ours!, peer: peer! }, larger: (larger! / usual!) * ours! };
}

const [name, heapOf] = process.argv.slice(2) as [string, Side?];
console.log(JSON.stringify(await (heapOf ? heapKept(shapes[name]!, heapOf) : measure(shapes[name]!))));
process.exit();
