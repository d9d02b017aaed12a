// Every use of the private members of Apollo Client, and of `optimism` (its dependency tracker), is in this folder.
import type { InMemoryCache } from "@apollo/client/cache/index.js";
import { hook, type Hooks } from "./hooks.js";
import { observe, type Observer } from "./observer.js";
import { findEntryClass, isStock, warnUnsupported } from "./probe.js";
import { createReader, type Reader } from "./reader.js";
import { createTracker, type Tracker } from "./tracker.js";
import type { Cache, Watch } from "./types.js";

export { equal } from "./equal.js";
export type { Observer } from "./observer.js";
export type { Guard, Tracker } from "./tracker.js";
export type { BroadcastOptions, Data, Diff, Held, Watch } from "./types.js";

export interface Apollo extends Reader {
  cache: unknown;
  hook(hooks: Hooks): void;
  tracker(): Tracker;
  /** Nothing if the watch has to take Apollo's path. */
  observerOf(watch: Watch, dataMasking: boolean): Observer | undefined;
}

const opened = /* @__PURE__ */ new WeakSet<object>();

/** Nothing if the cache tracks no dependencies, is hooked already, or is not built as we expect. */
export function open(publicCache: InMemoryCache): Apollo | undefined {
  const cache = publicCache as unknown as Cache;
  if (cache.config?.resultCaching === false || opened.has(cache)) return;
  opened.add(cache);
  const Entry = findEntryClass(cache);
  if (!Entry) return warnUnsupported(cache);

  // A subclass that changes reads or broadcasts has to see all of them.
  const hasStockBroadcast = isStock(cache, "broadcastWatch");
  return {
    ...createReader(cache, Entry),
    cache,
    hook: (hooks) => hook(cache, hooks),
    tracker: () => createTracker(Entry),
    observerOf: (watch, dataMasking) =>
      watch.watcher && hasStockBroadcast && isStock(cache, "diff")
        ? observe(cache, watch, dataMasking)
        : undefined,
  };
}
