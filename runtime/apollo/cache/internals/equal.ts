import { InMemoryCache } from "@apollo/client/cache/index.js";
import type { Cache, Watch } from "./types.js";

/** Apollo's deep equality, which it does not export: a broadcast calls back only if two results differ. */
export function equal(a: unknown, b: unknown): boolean {
  let same = true;
  if (a !== b) {
    (InMemoryCache.prototype as unknown as Cache).broadcastWatch.call({ diff: () => ({ result: b }) }, {
      lastDiff: { result: a },
      callback: () => (same = false),
    } as unknown as Watch);
  }
  return same;
}
