// The app's own edits, as opposed to pages from the server. Apollo does not tell the two apart, so the cache's methods
// are wrapped to note them: to `merge`, `updateQuery` looks like a page, and `modify` and `evict` never reach it.
import {
  editOptimistically,
  hasEntity,
  hasOptimisticUpdates,
  invalidate,
  optimisticField,
} from "../internals/pagination.js";
import type { FieldFunctionOptions, InMemoryCache } from "./apollo-types.js";
import { idOf, type Helpers } from "./items.js";

/** Each is announced before it is carried out. */
export type CacheEvent =
  | { type: "evict"; id: string }
  /** No `fields` means all of them. */
  | { type: "modify"; fields: string[] | undefined }
  | { type: "write" | "rollback" | "evictField" }
  | { type: "reset"; discardsWatches: boolean };

interface Notes {
  runningUpdates: number;
  evictions: number;
  listeners: Set<(event: CacheEvent) => void>;
}

/** A property, not a WeakMap, as the cache may come from behind a proxy. */
const NOTES: unique symbol = /* @__PURE__ */ Symbol.for("gql-aot.localEdits");

/**
 * Apollo ignores an optimistic `evict` unless the optimistic response holds the entity, so the update lists those in
 * this entity. Every read of a list depends on it, which is also how one hears that a row before its window is gone.
 */
const EVICTED = "gql-aot:evicted";

type NotingCache = InMemoryCache & { [NOTES]?: Notes };

function wrap<Name extends "evict" | "modify" | "updateQuery" | "removeOptimistic" | "reset">(
  cache: InMemoryCache,
  name: Name,
  around: (run: () => unknown, ...args: Parameters<InMemoryCache[Name]>) => unknown,
): void {
  const original = cache[name];
  cache[name] = function (this: InMemoryCache, ...args: Parameters<InMemoryCache[Name]>) {
    return around(() => Reflect.apply(original, this, args), ...args);
  } as InMemoryCache[Name];
}

export function noteLocalEdits(cache: NotingCache): Notes {
  if (cache[NOTES]) return cache[NOTES];
  const notes: Notes = (cache[NOTES] = { runningUpdates: 0, evictions: 0, listeners: new Set() });
  function noteEviction(): void {
    notes.evictions++;
    invalidate(cache, EVICTED, "ids");
  }

  wrap(cache, "updateQuery", (run) => {
    announce(cache, { type: "write" });
    notes.runningUpdates++;
    try {
      return run();
    } finally {
      notes.runningUpdates--;
    }
  });
  wrap(cache, "evict", (run, { id, fieldName }) => {
    announce(cache, id && !fieldName ? { type: "evict", id } : { type: "evictField" });
    if (!id || fieldName) return run();
    noteEviction();
    const wasEvicted = run();
    if (!wasEvicted) editOptimistically(cache, EVICTED, "ids", (ids = []) => [...(ids as string[]), id]);
    return wasEvicted;
  });
  wrap(cache, "modify", (run, { id, fields }) => {
    // Apollo itself empties this after each mutation.
    if (id === "ROOT_MUTATION") return run();
    const isForAll = typeof fields === "function";
    announce(cache, { type: "modify", fields: isForAll ? undefined : Object.keys(fields ?? {}) });
    // Deleting all its fields evicts an entity.
    if (isForAll) noteEviction();
    return run();
  });
  wrap(cache, "removeOptimistic", (run) => {
    if (hasOptimisticUpdates(cache)) announce(cache, { type: "rollback" });
    return run();
  });
  wrap(cache, "reset", (run, options) => {
    // `clearStore` and `resetStore` say what becomes of the watches. An app's own call is like evicting everything.
    if (options) announce(cache, { type: "reset", discardsWatches: !!options.discardWatches });
    return run();
  });
  return notes;
}

export const announce = (cache: NotingCache, event: CacheEvent): void =>
  cache[NOTES]?.listeners.forEach((listener) => listener(event));

/** Returns the function that stops listening. */
export function onCacheEvent(cache: InMemoryCache, listener: (event: CacheEvent) => void): () => void {
  const { listeners } = noteLocalEdits(cache);
  listeners.add(listener);
  return () => void listeners.delete(listener);
}

export const isGone = (cache: InMemoryCache, id: string): boolean =>
  !hasEntity(cache, id) || !!(optimisticField(cache, EVICTED, "ids") as string[] | undefined)?.includes(id);

/** Apollo's helpers, with a `canRead` that heeds every optimistic eviction. */
export function helpersOf(
  { readField, fieldName, cache }: FieldFunctionOptions,
  canRead: Helpers["canRead"],
): Helpers {
  const evicted = new Set<string | undefined>(readField<string[]>("ids", { __ref: EVICTED }));
  const evictions = hasOptimisticUpdates(cache) ? undefined : noteLocalEdits(cache).evictions;
  if (!evicted.size) return { canRead, readField, fieldName, evictions };
  return { canRead: (value) => !evicted.has(idOf(value)) && canRead(value), readField, fieldName };
}
