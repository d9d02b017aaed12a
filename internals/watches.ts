import { around, hasOwn } from "./around.js";
import type { BroadcastOptions, Cache, Diff, Watch } from "./types.js";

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

export interface WatchWalk {
  /** Stands in for `watches.forEach(visit)`. */
  walk(visit: (watch: Watch) => void, options: BroadcastOptions | undefined): void;
  /** Hears of each broadcast that Apollo walks itself, before it does. */
  onOtherWalk?(): void;
}

/** Replaces the walk over all watches in `stock`, Apollo's own `broadcastWatches`, which starts with that walk. */
export function replaceWatchWalk(cache: Cache, stock: unknown, replacement: WatchWalk): void {
  /** How many of our walks, and of Apollo's visits to a watch, are under way. */
  let depth = 0;
  /** Set from the start of a broadcast that is ours until its walk. */
  let starting: { options: BroadcastOptions | undefined } | undefined;
  // An override of that method might walk the watches for reasons of its own.
  const isWrapped = hasOwn(cache, "broadcastWatches");
  const callsStock = (): boolean => !isWrapped && Object.getPrototypeOf(cache).broadcastWatches === stock;

  function nested(run: () => void): void {
    depth++;
    try {
      run();
    } finally {
      depth--;
    }
  }

  around(cache, "broadcastWatches", function (broadcast, options) {
    if (cache.txCount > 0) return broadcast(options);
    // A broadcast from inside a watch's callback takes Apollo's path, quirks and all. So does one through a
    // framework's proxy, for which Apollo keeps a second memo of each watch.
    if (depth === 0 && this === cache && callsStock()) starting = { options };
    else replacement.onOtherWalk?.();
    broadcast(options);
  });
  around(cache.watches, "forEach", (forEach, visit, thisArgument) => {
    if (!starting) return forEach(visit, thisArgument);
    const { options } = starting;
    starting = undefined;
    nested(() => replacement.walk(visit as (watch: Watch) => void, options));
  });
  around(cache, "broadcastWatch", (broadcast, watch, options) => nested(() => broadcast(watch, options)));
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
