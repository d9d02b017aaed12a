// What an object that the app hands over is, and how far it has been used. Works on any Apollo Client 3 or 4.
import { hasMethods } from "./around.js";
import type { Cache } from "./types.js";

export function isInMemoryCache(value: unknown): value is object {
  const cache = value as Cache | undefined;
  return hasMethods(cache, "diff", "watch", "gc") && !!cache!.policies && !!cache!.watches;
}

/** The cache itself, where a framework has put it behind a proxy. Its policies keep the object that made them. */
export const unproxiedCache = (cache: object): object =>
  (Object.getOwnPropertyDescriptor(cache, "policies")?.value as { cache?: object } | undefined)?.cache ??
  cache;

export const hasWatches = (cache: object): boolean => (cache as Cache).watches.size > 0;

/** As inside `batch`, or a mutation's `update`. */
export const isInTransaction = (cache: object): boolean => (cache as Cache).txCount > 0;

/** Without memos Apollo tracks no dependencies, on which every layer rests. */
export const tracksDependencies = (cache: object): boolean =>
  (cache as Cache).config?.resultCaching !== false;
