import { around } from "./around.js";
import { liftMemoLimits } from "./memo-limits.js";
import type { BroadcastOptions, Cache, Watch } from "./types.js";

export interface Hooks {
  add(watch: Watch): void;
  remove(watch: Watch): void;
  /** Apollo has thrown its memoised results away. */
  reset(): void;
  /** Replaces a broadcast's walk over all watches. */
  visit(broadcast: (watch: Watch) => void): void;
  /** True replaces Apollo's broadcast to this watch. */
  broadcast(watch: Watch, options?: BroadcastOptions): boolean | undefined;
}

export function hook(cache: Cache, { add, remove, reset, visit, broadcast }: Hooks): void {
  const { watches } = cache;
  /** How many broadcasts to single watches are under way. */
  let depth = 0;
  /** Whether the next walk over the watches is a broadcast's. */
  let isBroadcast = false;

  liftMemoLimits(cache);
  around(cache, "resetResultCache", (proceed) => {
    proceed();
    liftMemoLimits(cache);
    reset();
  });

  watches.forEach(add);
  around(watches, "add", (proceed, watch) => (add(watch), proceed()));
  around(watches, "delete", (proceed, watch) => (remove(watch), proceed()));
  around(watches, "clear", (proceed) => (watches.forEach(remove), proceed()));
  around(watches, "forEach", (proceed, callback) => {
    if (!isBroadcast) return proceed();
    isBroadcast = false;
    visit(callback as (watch: Watch) => void);
  });

  around(cache, "broadcastWatches", (proceed) => {
    // A broadcast from inside a watch's callback takes Apollo's path, quirks and all.
    isBroadcast = !depth && !cache.txCount;
    proceed();
    // A subclass may have put the walk off.
    isBroadcast = false;
  });
  around(cache, "broadcastWatch", (proceed, watch, options) => {
    depth++;
    try {
      if (!broadcast(watch, options)) proceed();
    } finally {
      depth--;
    }
  });
}
