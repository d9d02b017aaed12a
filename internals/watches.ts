import { around, hasOwn } from "./around.js";
import type { Cache, Diff, Watch } from "./types.js";

export interface WatchListener {
  add(watch: Watch): void;
  addAgain?(watch: Watch): void;
  remove?(watch: Watch): void;
}

/** Tells of the watches that the cache has, and of each that it gains or loses from now on. */
export function followWatches({ watches }: Cache, listener: WatchListener): void {
  watches.forEach((watch) => listener.add(watch));
  around(watches, "add", (add, watch) => {
    if (watches.has(watch)) listener.addAgain?.(watch);
    else listener.add(watch);
    return add(watch);
  });
  around(watches, "delete", (remove, watch) => {
    if (watches.has(watch)) listener.remove?.(watch);
    return remove(watch);
  });
  around(watches, "clear", (clear) => {
    for (const watch of watches) listener.remove?.(watch);
    clear();
  });
}

/** Replaces the walk over all watches in `stock`, Apollo's own `broadcastWatches`, which starts with that walk. */
export function replaceWatchWalk(
  cache: Cache,
  stock: unknown,
  walk: (visit: (watch: Watch) => void) => void,
): void {
  let watchesBeingServed = 0;
  let isNextWalkOurs = false;
  // An override of that method might walk the watches for reasons of its own.
  const isWrapped = hasOwn(cache, "broadcastWatches");
  const callsStock = (): boolean => !isWrapped && Object.getPrototypeOf(cache).broadcastWatches === stock;

  around(cache, "broadcastWatches", function (broadcast, options) {
    // A broadcast from inside a watch's callback takes Apollo's path, quirks and all. So does one through a
    // framework's proxy, for which Apollo keeps a second memo of each watch.
    isNextWalkOurs = watchesBeingServed === 0 && cache.txCount === 0 && this === cache && callsStock();
    broadcast(options);
  });
  around(cache.watches, "forEach", (forEach, visit, thisArgument) => {
    if (!isNextWalkOurs) return forEach(visit, thisArgument);
    isNextWalkOurs = false;
    walk(visit as (watch: Watch) => void);
  });
  around(cache, "broadcastWatch", (broadcast, watch, options) => {
    watchesBeingServed++;
    try {
      broadcast(watch, options);
    } finally {
      watchesBeingServed--;
    }
  });
}

export interface Delivery {
  isSame(lastResult: unknown, result: unknown, watch: Watch): boolean;
  deliver(watch: Watch, diff: Diff, lastDiff: Diff | undefined): void;
}

/** Replaces the end of a broadcast to one watch: comparing its result with the last, and calling it back. */
export function replaceDelivery(cache: Cache, delivery: Delivery): void {
  around(cache, "broadcastWatch", (broadcast, watch, options) =>
    broadcast(watch, {
      optimistic: options?.optimistic,
      // Apollo calls this with the new diff, and stops there if it gives false.
      onWatchUpdated(_watch, diff, lastDiff) {
        if (options?.onWatchUpdated && options.onWatchUpdated.call(this, watch, diff, lastDiff) === false)
          return false;
        if (!lastDiff || !delivery.isSame(lastDiff.result, diff.result, watch)) {
          watch.lastDiff = diff;
          delivery.deliver(watch, diff, lastDiff);
        }
        return false;
      },
    }),
  );
}
