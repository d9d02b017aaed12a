// Two of the app's own edits never reach a field policy as such, so the cache's methods are wrapped to note them.
// To `merge`, `updateQuery` looks like a page from the server. And Apollo ignores an optimistic `evict` unless
// the optimistic response holds the entity.
import type { InMemoryCache } from "./apollo-types.js";
import { idOf, type Helpers } from "./items.js";
import { openLayer } from "../internals/pagination.js";

/** A property, not a WeakMap, as the cache may come from behind a proxy. */
const UPDATES = /* @__PURE__ */ Symbol.for("gql-aot.runningUpdates");

/** The entity in which an optimistic layer lists its ignored evictions. It goes when the layer does. */
const EVICTED = "gql-aot:evicted";

type NotingCache = InMemoryCache & { [UPDATES]?: number };

export function noteLocalEdits(cache: NotingCache): void {
  if (cache[UPDATES] !== undefined) return;
  cache[UPDATES] = 0;
  const { evict, updateQuery } = cache;

  cache.updateQuery = function (this: NotingCache, ...args: unknown[]) {
    cache[UPDATES]!++;
    try {
      return Reflect.apply(updateQuery, this, args);
    } finally {
      cache[UPDATES]!--;
    }
  };

  cache.evict = function (this: NotingCache, options) {
    const wasEvicted = evict.call(this, options);
    const layer = openLayer(this);
    if (layer && !wasEvicted && options.id && !options.fieldName) {
      const earlier = (layer.get(EVICTED, "ids") ?? []) as string[];
      layer.merge(EVICTED, { ids: [...earlier, options.id] });
    }
    return wasEvicted;
  };
}

export const isInUpdateQuery = (cache: NotingCache): boolean => !!cache[UPDATES];

export const ignoredEvictions = ({ readField }: Helpers): readonly string[] =>
  readField<string[]>("ids", { __ref: EVICTED }) ?? [];

/** Apollo's helpers, with a `canRead` that heeds every optimistic eviction. */
export function helpersOf(options: Helpers, canRead: Helpers["canRead"] = options.canRead): Helpers {
  const { readField, fieldName } = options;
  const evicted = new Set<string | undefined>(ignoredEvictions(options));
  if (!evicted.size) return { canRead, readField, fieldName };
  return { canRead: (value) => !evicted.has(idOf(value)) && canRead(value), readField, fieldName };
}
