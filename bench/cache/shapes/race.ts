// Run by the suite, one shape in each process. Prints its figures as JSON.
import { median } from "../../support/timing.js";
import { both, type Side, SIDES } from "../apollo.js";
import { heap } from "../heap.js";
import { shapes } from "./index.js";
import { type Run, settle, type Shape } from "./shape.js";

export interface ShapeFigures {
  time: Record<Side, number>;
  heap: Record<Side, number>;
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

/** What one more app keeps after a few steps. Earlier ones stay alive, so that nothing of theirs is freed meanwhile. */
async function heapKept(shape: Shape): Promise<Record<Side, number>> {
  const runs: Run[] = [];
  const kept = both((): number[] => []);
  for (const side of [...SIDES, ...SIDES, ...SIDES, ...SIDES, ...SIDES]) {
    const before = heap();
    runs.push(await shape.start(side, shape.size));
    await meanTime(runs.at(-1)!, 5);
    kept[side].push(heap() - before);
  }
  return both((side) => median(kept[side].slice(2)));
}

async function measure(shape: Shape): Promise<ShapeFigures> {
  const runs = [await shape.start("ours", shape.size), await shape.start("peer", shape.size)];
  const [ours, peer] = await race(runs);
  const [ourOutcome, peerOutcome] = runs.map((run) => JSON.stringify(run.outcome()));
  if (ourOutcome !== peerOutcome) throw new Error(`The caches end differently on ${shape.label}.`);
  const kept = await heapKept(shape);
  const [usual, larger] = await race([runs[0]!, await shape.start("ours", shape.size * 10)]);
  return { time: { ours: ours!, peer: peer! }, heap: kept, larger: (larger! / usual!) * ours! };
}

console.log(JSON.stringify(await measure(shapes[process.argv[2]!]!)));
process.exit();
