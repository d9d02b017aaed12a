import { setImmediate as nextTask } from "node:timers/promises";

/** Runs `play` with timers that fire only when its `flush` is called, so that a history always goes the same way. */
export async function withOrderedTimers(play: (flush: (elapsed?: number) => Promise<void>) => Promise<void>) {
  const real = { setTimeout, clearTimeout };
  const timers = new Set<{ at: number; run(): void }>();
  let now = 0;
  Object.assign(globalThis, {
    setTimeout(callback, delay = 0, ...args) {
      const timer = { at: now + delay, run: () => callback(...args) };
      timers.add(timer);
      return timer;
    },
    clearTimeout: (timer) => timers.delete(timer) || real.clearTimeout(timer),
  });
  async function flush(elapsed = 0) {
    now += elapsed;
    await nextTask();
    for (const timer of timers) {
      if (timer.at > now) continue;
      timers.delete(timer);
      timer.run();
      await nextTask();
    }
  }
  try {
    await play(flush);
  } finally {
    Object.assign(globalThis, real);
  }
}
