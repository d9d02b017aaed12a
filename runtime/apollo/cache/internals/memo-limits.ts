import { around } from "./around.js";
import type { Cache, Entry, Memoised } from "./types.js";

/** Watches and guards are the entries that have no value. */
const isWatched = (entry: Entry): boolean =>
  [...entry.parents].some((parent) => !parent.value[0] || isWatched(parent));

/** Apollo evicts the oldest results, and then re-reads a long list on every write. This spares the watched ones. */
function keepWatched({ options: { cache: memo } }: Memoised): void {
  const limit = memo.max;
  around(memo, "clean", (clean) => {
    if (memo.size <= memo.max) return;
    let watched = 0;
    memo.map.forEach(({ value }, key) => isWatched(value) && memo.get(key) && watched++);
    // The slack spreads the cost of this walk over many reads.
    memo.max = watched + limit / 2;
    clean();
    memo.max = watched * 2 + limit;
  });
}

/** Stops the cache's present memos from counting what is watched against their limits. */
export function liftMemoLimits({ maybeBroadcastWatch, storeReader, watches }: Cache): void {
  keepWatched(storeReader.executeSelectionSet);
  keepWatched(storeReader.executeSubSelectedArray);
  const memo = maybeBroadcastWatch.options.cache;
  const limit = memo.max;
  around(memo, "clean", (clean) => {
    memo.max = limit + watches.size;
    clean();
  });
}
