import type { Entry, EntryClass } from "./types.js";

/** A function that becomes due when something that it read from the cache changes. */
export type Guard = Entry;

export interface Tracker {
  /** A new guard, which is due. */
  guard(check: () => void): Guard;
  /** Only valid until the next guard runs. */
  due(): Set<Guard>;
  run(guard: Guard): void;
  drop(guard: Guard): void;
  /** Makes the running watch depend on all the guards. */
  depend(): void;
}

export const noop = (): void => {};
const NONE = /* @__PURE__ */ new Set<Guard>();

/** The guards are children of one entry, so `optimism` itself keeps the set of those that are due. */
export function createTracker(Entry: EntryClass): Tracker {
  const root = new Entry(noop);
  root.recompute([]);
  // A dirty entry would let go of its children.
  root.setDirty = noop;
  return {
    guard(check) {
      const guard = new Entry(() => void check());
      // An eviction would detach the guard.
      guard.forget = guard.setDirty;
      guard.parents.add(root);
      root.childValues.set(guard, []);
      guard.dirty = false;
      guard.setDirty();
      return guard;
    },
    due: () => root.dirtyChildren ?? NONE,
    run(guard) {
      let done;
      try {
        guard.recompute([]);
        done = guard.childValues.size || guard.deps;
      } finally {
        // Apollo throws a watch's error again on each broadcast, and a guard with no inputs would never wake.
        if (!done) guard.setDirty();
      }
    },
    drop: (guard) => guard.dispose(),
    depend: () => root.recompute([]),
  };
}
