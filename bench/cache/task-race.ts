// Takes each side through the life of the list of tasks, several times over.
import { equal } from "node:assert/strict";
import { median } from "../support/timing.js";
import { both, type Side, SIDES } from "./apollo.js";
import { heap } from "./heap.js";
import { createRelayApp } from "./relay-app.js";
import { createTaskApp } from "./task-app.js";
import { type Form, type Step, STEPS, type TaskApp } from "./tasks.js";

/** The milliseconds of each step. */
export type Costs = Record<Step, number>;

/** A step's time is the mean of so many, so that its share of garbage collection counts. */
const REPEATS: Record<Step, number> = { first: 1, again: 2, edit: 10, resize: 4, fetchMore: 2, fragments: 1 };

/** A real app always has a cache. Without one, a collection would take the engine's optimised code with it. */
const latestApps: TaskApp[] = [];

async function live(app: TaskApp): Promise<Costs> {
  latestApps.splice(0, latestApps.push(app) - 4);
  const costs = {} as Costs;
  gc!();
  for (const step of STEPS) {
    if (!app[step]) continue;
    costs[step] = 0;
    for (let count = 0; count < REPEATS[step]; count++) {
      const run = app[step]();
      const start = performance.now();
      await run();
      costs[step] += (performance.now() - start) / REPEATS[step];
      // Lets Apollo's timers run, as they would between two actions of a user.
      await new Promise((resolve) => setTimeout(resolve, 1));
    }
  }
  return costs;
}

const medians = (lives: Costs[]): Costs =>
  Object.fromEntries(
    Object.keys(lives[0]!).map((step) => [step, median(lives.map((costs) => costs[step as Step]))]),
  ) as Costs;

const WARMUPS = 2;

async function liveOnApollo(side: Side, form: Form, size: number): Promise<[Costs, outcome: string]> {
  const app = createTaskApp(side, form, size);
  const costs = await live(app);
  const outcome = JSON.stringify(app.outcome());
  await app.unmount();
  return [costs, outcome];
}

export async function raceTasks(form: Form, size: number, rounds = 5): Promise<Record<Side, Costs>> {
  const lives = both((): Costs[] => []);
  for (let round = -WARMUPS; round < rounds; round++) {
    const outcomes = [];
    for (const side of round % 2 ? SIDES.toReversed() : SIDES) {
      const [costs, outcome] = await liveOnApollo(side, form, size);
      if (round >= 0) lives[side].push(costs);
      outcomes.push(outcome);
    }
    equal(outcomes[0] === outcomes[1], true, "The caches end with other emissions, results or stores.");
  }
  return both((side) => medians(lives[side]));
}

async function repeat(oneLife: () => Promise<Costs>, rounds: number): Promise<Costs> {
  const lives = [];
  for (let round = -WARMUPS; round < rounds; round++) lives.push(await oneLife());
  return medians(lives.slice(WARMUPS));
}

export const oursAlone = (form: Form, size: number): Promise<Costs> =>
  repeat(async () => (await liveOnApollo("ours", form, size))[0], 5);

export const relayAlone = (size: number): Promise<Costs> => repeat(() => live(createRelayApp(size)), 9);

/** The bytes that one more mounted list keeps. All stay mounted, so that nothing of an earlier one is freed meanwhile. */
export async function heapOfList(form: Form, size: number): Promise<Record<Side, number>> {
  const apps = [];
  const kept = both(() => 0);
  for (const side of [...SIDES, ...SIDES]) {
    const before = heap();
    const app = createTaskApp(side, form, size);
    apps.push(app);
    await app.first!()();
    kept[side] = heap() - before;
  }
  for (const app of apps) await app.unmount();
  return kept;
}
