// Run by measure.ts, one scenario in each process. Prints its figures as JSON.
import { median, race } from "../support/timing.js";
import { both, createCache, type Side, SIDES } from "./apollo.js";
import { heap } from "./heap.js";
import { createClient, type List, mountList, type Shape } from "./list.js";
import type { Pair } from "./measure.js";
import { raceRealQueries } from "./real-queries.js";
import { heapOfList, oursAlone, raceTasks, relayAlone } from "./task-race.js";

const mount = (side: Side, size: number, shape: Shape): List =>
  mountList(createClient(createCache(side), shape), side, size, shape);

/** The mean time of one step, so that occasional extra work counts. A round is `steps` steps. */
async function perStep(
  size: number,
  shape: Shape,
  steps: Pair,
  step: (list: List) => unknown,
  rounds = 7,
): Promise<Pair> {
  const lists = both((name) => mount(name, size, shape));
  // One of the peer's steps runs its code once for each row. Ours needs many steps to get as warm.
  if (steps.ours > steps.peer) for (let count = 0; count < steps.ours * 6; count++) await step(lists.ours);
  const times = await race(
    both((name) => async () => {
      for (let count = 0; count < steps[name]; count++) await step(lists[name]);
    }),
    { warmups: 2, rounds },
  );
  for (const name of SIDES) lists[name].verify();
  return both((name) => times[name] / steps[name]);
}

const editSteps = (size: number): Pair => ({ ours: 300, peer: Math.ceil(4000 / size) });

async function firstEdit(size: number): Promise<Record<"time" | "heap", Pair>> {
  const samples = both(() => ({ time: [] as number[], heap: [] as number[] }));
  for (let round = -1; round < 5; round++) {
    for (const name of round % 2 ? SIDES.toReversed() : SIDES) {
      const before = heap();
      const start = performance.now();
      const list = mount(name, size, "nonreactive");
      list.edit();
      if (round >= 0) {
        samples[name].time.push(performance.now() - start);
        samples[name].heap.push(heap() - before);
      }
      list.verify();
      await list.unmount();
    }
  }
  return {
    time: both((name) => median(samples[name].time)),
    heap: both((name) => median(samples[name].heap)),
  };
}

/** One cache's heap after 110 mounts, against that after the first 10. */
async function remount(name: Side, size: number): Promise<Pair> {
  const client = createClient(createCache(name), "nonreactive");
  const heaps = [];
  for (const cycles of [10, 100]) {
    for (let cycle = 0; cycle < cycles; cycle++) {
      const list = mountList(client, name, size, "nonreactive");
      list.edit();
      list.edit();
      await list.unmount();
    }
    heaps.push(heap());
  }
  return { ours: heaps[1]!, peer: heaps[0]! };
}

const smallApp = (size: number): Promise<Pair> =>
  race(
    both((name) => () => {
      const list = mount(name, size, "plain");
      for (let count = 0; count < 20; count++) list.edit();
      list.verify();
    }),
    { warmups: 15, rounds: 45 },
  );

export const scenarios = {
  list: (size: number) => raceTasks("list", size),
  connection: (size: number) => raceTasks("connection", size),
  listHeap: (size: number) => heapOfList("list", size),
  connectionHeap: (size: number) => heapOfList("connection", size),
  oursAlone: (size: number) => oursAlone("list", size),
  relay: relayAlone,
  realQueries: raceRealQueries,
  edit: (size: number) =>
    perStep(size, "nonreactive", editSteps(size), (list) => list.edit(), size === 2000 ? 9 : 5),
  masked: (size: number) => perStep(size, "masked", editSteps(size), (list) => list.edit()),
  unwatched: (size: number) => perStep(size, "unwatched", { ours: 300, peer: 5 }, (list) => list.edit()),
  mutate: (size: number) => perStep(size, "nonreactive", { ours: 100, peer: 1 }, (list) => list.mutate()),
  resize: (size: number) => perStep(size, "nonreactive", { ours: 2, peer: 2 }, (list) => list.resize()),
  twice: (size: number) => perStep(size, "twice", editSteps(size), (list) => list.edit(), 5),
  firstEdit,
  remount: (size: number) => remount("ours", size),
  remountPeer: (size: number) => remount("peer", size),
  smallApp,
};

const [name, size] = process.argv.slice(2);
console.log(JSON.stringify(await scenarios[name as keyof typeof scenarios](Number(size))));
