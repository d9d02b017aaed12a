// The private stores of InMemoryCache: a root, an empty stump above it, and a layer for each optimistic update.
// Apollo Client 3.9 to 4 have these. With any other shape, there seem to be no layers.
import { equal } from "@wry/equality";
import { hasOwn, isObject, valueAt, type Fields, type Path } from "../runtime/values.js";

interface Store {
  parent?: Store;
  data: Readonly<Record<string, Fields | undefined>>;
  canRead(value: unknown): boolean;
  /** Unlike the others, this makes no read depend on the entity. */
  lookup?(id: string): unknown;
  get(id: string, storeFieldName: string): unknown;
  merge(id: string, fields: Fields): void;
}

interface Stores {
  data?: Store;
  optimisticData?: Store;
}

const isLayer = (store: Store | undefined): store is Store => !!store?.parent?.parent;

/** The layer that writes go to, while an optimistic update runs. */
export function openLayer(cache: object): Store | undefined {
  const { data } = cache as Stores;
  return isLayer(data) ? data : undefined;
}

/** Apollo points both stores at one while a mutation's result is written and its `update` runs. */
export function isInMutation(cache: object): boolean {
  const { data, optimisticData } = cache as Stores;
  return !!data && data === optimisticData;
}

/**
 * Makes the running read depend on all that the layers hold, so that it runs again when one goes. Apollo then replays
 * the layers above, and does not tell the readers of what those no longer change.
 */
export function dependOnLayers(cache: object): void {
  const top = (cache as Stores).optimisticData;
  for (let layer = top; isLayer(layer); layer = layer.parent) {
    for (const [id, entity] of Object.entries(layer.data)) {
      top!.canRead({ __ref: id });
      for (const field of Object.keys(entity ?? {})) top!.get(id, field);
    }
  }
}

function rootOf(store: Store): Store {
  return store.parent ? rootOf(store.parent) : store;
}

/**
 * The same test as `canRead`, except that the running read does not depend on the entities that exist. Each such
 * dependency costs microseconds, which for every row of a long list is more than a whole page costs.
 */
export function untracked(cache: object, canRead: Store["canRead"]): Store["canRead"] {
  const top = (cache as Stores).optimisticData;
  const store = top && [top, rootOf(top)].find((each) => each.canRead === canRead);
  if (!store?.lookup) return canRead;
  return (value) =>
    store.lookup!((valueAt(value, ["__ref"]) as string | undefined) ?? "") !== undefined || canRead(value);
}

function pathTo(value: unknown, name: string, owner: unknown): Path | undefined {
  if (!isObject(owner)) return undefined;
  if (hasOwn(owner, name) && equal(owner[name], value)) return [name];
  for (const [key, child] of Object.entries(owner)) {
    const path = pathTo(value, name, child);
    if (path) return [key, ...path];
  }
  return undefined;
}

/** What the root holds in place of a field's `stored` value, and its `canRead`. Nothing if there is no layer. */
export function beneathLayers(
  stored: unknown,
  { cache, storeFieldName }: { cache: object; storeFieldName: string },
): { stored: unknown; canRead: Store["canRead"] } | undefined {
  const top = (cache as Stores).optimisticData;
  if (!isLayer(top)) return undefined;
  const root = rootOf(top);
  // A `read` function is not told whose field it reads, so the owner is found by the value.
  for (let layer: Store | undefined = top; isLayer(layer); layer = layer.parent) {
    for (const [id, entity] of Object.entries(layer.data)) {
      const [field, ...rest] = pathTo(stored, storeFieldName, entity) ?? [];
      if (field) return { stored: valueAt(root.get(id, field), rest), canRead: root.canRead };
    }
  }
  return { stored, canRead: root.canRead };
}
