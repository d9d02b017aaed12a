import { equal } from "./equal.js";
import { createTracker, noop } from "./tracker.js";
import type { Cache, Data, EntryClass, Watch } from "./types.js";

let warned = false;

export function warnUnsupported(cache: Cache): undefined {
  if (cache.getMemoryInternals && !warned) {
    warned = true;
    console.warn("gql-aot: SkipMaskCache acts as InMemoryCache with this @apollo/client. Update gql-aot.");
  }
}

export const hasMethods = (target: object | undefined, ...names: string[]): boolean =>
  names.every((name) => typeof (target as Data | undefined)?.[name] === "function");

/** Whether the method is still `InMemoryCache`'s own, which is the last class in the chain to have `diff`. */
export function isStock(cache: Cache, method: "diff" | "broadcastWatch"): boolean {
  let stock = cache;
  while (Object.getPrototypeOf(stock).diff) stock = Object.getPrototypeOf(stock);
  return cache[method] === stock[method];
}

/**
 * Takes the `Entry` class from a memoised call, which makes it the very one that this copy of Apollo uses.
 * Gives nothing unless the cache is built as we expect.
 */
export function findEntryClass(cache: Cache): EntryClass | undefined {
  const { broadcastWatch, maybeBroadcastWatch: memoised, storeReader: reader } = cache;
  const watch = { query: {} } as Watch;
  try {
    cache.broadcastWatch = noop;
    memoised(watch);
    const Entry = memoised.options.cache.get(memoised.getKey(watch)).constructor as EntryClass;
    memoised.forget(watch);
    const tracker = createTracker(Entry);
    const guard = tracker.guard(noop);
    const isKnown =
      tracker.due().has(guard) &&
      cache.watches instanceof Set &&
      cache.txCount === 0 &&
      hasMethods(cache, "broadcastWatches", "resetResultCache") &&
      hasMethods(reader, "execSelectionSetImpl", "execSubSelectedArrayImpl") &&
      reader.executeSelectionSet.options.cache.map &&
      reader.executeSubSelectedArray.options.cache.map &&
      equal([], []) &&
      !equal(0, 1);
    return isKnown ? Entry : undefined;
  } catch {
    return undefined;
  } finally {
    cache.broadcastWatch = broadcastWatch;
  }
}
