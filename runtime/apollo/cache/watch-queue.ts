import type { Guard, Tracker } from "./internals/index.js";

export interface WatchQueue<Watch> {
  /** False if the watch was there already. */
  add(watch: Watch): boolean;
  remove(watch: Watch): void;
  /** Makes every watch due, and lets go of what each has read. */
  reset(): void;
  /** Like `Set.forEach` over the watches, but passes over those for which nothing has changed. */
  visit(broadcast: (watch: Watch) => void): void;
}

/** Above this many due watches, one walk over all watches beats a search for each. */
const FEW = 32;

export function createWatchQueue<Watch>(createTracker: () => Tracker): WatchQueue<Watch> {
  type Ranked = Guard & { rank: number };
  const tracker = createTracker();
  const guards = new Map<Watch, Ranked>();
  let lastRank = 0;
  let current: (watch: Watch) => void;

  const guard = (watch: Watch, rank: number): unknown =>
    guards.set(
      watch,
      Object.assign(
        tracker.guard(() => current(watch)),
        { rank },
      ),
    );

  return {
    add: (watch) => !guards.has(watch) && !!guard(watch, ++lastRank),
    remove(watch) {
      const removed = guards.get(watch);
      if (removed) tracker.drop(removed);
      guards.delete(watch);
    },
    reset: () =>
      guards.forEach((old, watch) => {
        tracker.drop(old);
        guard(watch, old.rank);
      }),
    // A callback may add, remove or dirty watches, so each step looks at what is due afresh.
    visit(broadcast) {
      let rank = 0;
      current = broadcast;
      while (tracker.due().size <= FEW) {
        let next: Ranked | undefined;
        for (const due of tracker.due() as Set<Ranked>) {
          if (due.rank > rank && !(next && next.rank < due.rank)) next = due;
        }
        if (!next) return;
        rank = next.rank;
        tracker.run(next);
      }
      guards.forEach((next) => next.rank > rank && tracker.due().has(next) && tracker.run(next));
    },
  };
}
