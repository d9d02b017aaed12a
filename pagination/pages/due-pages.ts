// From which page on a closed list's cached pages predate its last refetch, for when it is opened again.
import type { DocumentNode } from "graphql";

const byCache = /* @__PURE__ */ new WeakMap<object, WeakMap<DocumentNode, Map<string, number>>>();

/** By the key of a list's first page. */
export function duePagesOf(cache: object, query: DocumentNode): Map<string, number> {
  if (!byCache.has(cache)) byCache.set(cache, new WeakMap());
  const byQuery = byCache.get(cache)!;
  if (!byQuery.has(query)) byQuery.set(query, new Map());
  return byQuery.get(query)!;
}
