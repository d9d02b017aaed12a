import { around } from "./around.js";
import { isWatched } from "./dependencies.js";
import type { Cache, Memoised, StoreReader } from "./types.js";

/** Apollo evicts the oldest results, and then re-reads a long list on every write. This spares the watched ones. */
function spareWatched({ options: { cache: memo } }: Memoised): void {
  const limit = memo.max;
  around(memo, "clean", (clean) => {
    if (memo.size <= memo.max) return;
    let watched = 0;
    memo.map.forEach(({ value: entry }, key) => {
      if (!isWatched(entry)) return;
      memo.get(key);
      watched++;
    });
    // The slack spreads the cost of this walk over many reads.
    memo.max = watched + limit / 2;
    clean();
    memo.max = watched * 2 + limit;
  });
}

export function spareWatchedResults(reader: StoreReader): void {
  spareWatched(reader.executeSelectionSet);
  spareWatched(reader.executeSubSelectedArray);
}

/** Stops the cache's present memos from counting what is watched against their limits. */
export function liftMemoLimits({ maybeBroadcastWatch, storeReader, watches }: Cache): void {
  spareWatchedResults(storeReader);
  const memo = maybeBroadcastWatch.options.cache;
  const limit = memo.max;
  around(memo, "clean", (clean) => {
    memo.max = limit + watches.size;
    clean();
  });
}
