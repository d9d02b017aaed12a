// Tells `InMemoryCache` as Apollo ships it from what subclasses and tools make of it.
import type { FieldNode, OperationDefinitionNode } from "graphql";
import { hasMethods } from "./around.js";
import { Guards, noop } from "./dependencies.js";
import { versionOf } from "./release.js";
import { fieldNode, queryOf } from "./sample-document.js";
import type { Cache, EntryClass, ListRead } from "./types.js";

export type StockMethod = "diff" | "watch" | "broadcastWatch" | "broadcastWatches" | "transformDocument";

export interface Stock extends Pick<Cache, StockMethod> {
  InMemoryCache: new (config: object) => object;
}

/** What can only be had from an instance, of this very copy of Apollo Client. */
export interface Parts {
  Entry: EntryClass;
  defaultDataId: unknown;
  /** The one node that Apollo adds to every selection set that lacks `__typename`. */
  addedTypename: FieldNode;
  storesKeyFieldsFirst: boolean;
  version: string | undefined;
}

const stocks = /* @__PURE__ */ new WeakMap<object, Stock>();

/** `InMemoryCache` is the last class in the chain to have `diff`. Its methods are as they were at the first call. */
export function stockOf(cacheOrPrototype: object): Stock {
  let prototype = cacheOrPrototype as Cache;
  while (Object.getPrototypeOf(prototype).diff) prototype = Object.getPrototypeOf(prototype);
  let stock = stocks.get(prototype);
  if (!stock) {
    const { diff, watch, broadcastWatch, broadcastWatches, transformDocument } = prototype;
    stock = {
      InMemoryCache: prototype.constructor as never,
      diff,
      watch,
      broadcastWatch,
      broadcastWatches,
      transformDocument,
    };
    stocks.set(prototype, stock);
  }
  return stock;
}

function hasKnownShape(cache: Cache): boolean {
  const { storeReader, storeWriter, policies, data } = cache;
  // 3.9 is the first to hold documents weakly.
  const isFrom39 = !(cache.getFragmentDoc.options.cache.map instanceof Map);
  return (
    isFrom39 &&
    cache.watches instanceof Set &&
    cache.txCount === 0 &&
    !!cache.maybeBroadcastWatch.options.cache.map &&
    policies.fuzzySubtypes instanceof Map &&
    !!storeReader.executeSelectionSet.options.cache.map &&
    !!storeReader.executeSubSelectedArray.options.cache.map &&
    hasMethods(cache, "broadcastWatch", "broadcastWatches", "resetResultCache") &&
    hasMethods(
      storeReader,
      "diffQueryAgainstStore",
      "execSelectionSetImpl",
      "execSubSelectedArrayImpl",
      "isFresh",
    ) &&
    hasMethods(storeWriter, "processSelectionSet", "processFieldValue") &&
    !!data.refs &&
    hasMethods(data, "lookup", "getFieldValue", "merge") &&
    hasMethods(data.group, "depend", "dirty")
  );
}

function addedTypenameOf(scratch: Cache): FieldNode {
  const [operation] = scratch.transformDocument(queryOf(fieldNode("a", fieldNode("b")))).definitions;
  const [a] = (operation as OperationDefinitionNode).selectionSet.selections;
  return (a as FieldNode).selectionSet!.selections[1] as FieldNode;
}

function storesKeyFieldsFirst(scratch: Cache): boolean {
  scratch.write({
    dataId: "ROOT_QUERY",
    query: queryOf(fieldNode("a", fieldNode("id"))),
    result: { a: { __typename: "A", id: 1 } },
  });
  return Object.keys(scratch.data.data["A:1"]!)[0] === "id";
}

function takeParts(stock: Stock): Parts | undefined {
  const cache = new stock.InMemoryCache({}) as Cache;
  const memoised = cache.storeReader.executeSubSelectedArray;
  memoised({ field: {}, array: [], enclosingRef: {}, context: { store: cache.data } } as unknown as ListRead);
  const [node] = memoised.options.cache.map.values();
  const Entry = node!.value.constructor as EntryClass;
  const guards = new Guards(Entry);
  const guard = guards.add(noop);
  if (!guards.due().has(guard)) return undefined;
  return {
    Entry,
    defaultDataId: cache.policies.config.dataIdFromObject,
    addedTypename: addedTypenameOf(cache),
    storesKeyFieldsFirst: storesKeyFieldsFirst(cache),
    version: versionOf(cache),
  };
}

const parts = /* @__PURE__ */ new WeakMap<Stock, Parts | undefined>();

/** Nothing unless the cache is built as we expect. */
export function partsOf(cache: Cache): Parts | undefined {
  try {
    if (!hasKnownShape(cache)) return undefined;
    const stock = stockOf(cache);
    if (!parts.has(stock)) parts.set(stock, takeParts(stock));
    return parts.get(stock);
  } catch {
    return undefined;
  }
}
