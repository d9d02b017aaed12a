// The private stores of InMemoryCache: a root, an empty stump above it, and one more for each optimistic update.
// Apollo Client 3.9 to 4 have these. With any other shape, there seem to be no optimistic updates.
import { equal } from "@wry/equality";
import { hasOwn } from "./around.js";
import { baseOf } from "./store.js";
import type { Cache, Data, Store } from "./types.js";

type CanRead = Store["canRead"];

const storesOf = (cache: object): Partial<Pick<Cache, "data" | "optimisticData">> => cache;

const isUpdate = (store: Store | undefined): store is Store => !!store?.parent?.parent;

export const hasOptimisticUpdates = (cache: object): boolean => isUpdate(storesOf(cache).optimisticData);

/** Apollo points both stores at one while a mutation's result is written and its `update` runs. */
export function isInMutation(cache: object): boolean {
  const { data, optimisticData } = storesOf(cache);
  return !!data && data === optimisticData;
}

export const hasEntity = (cache: object, id: string): boolean => !!storesOf(cache).optimisticData?.lookup(id);

export const optimisticField = (cache: object, id: string, field: string): unknown =>
  storesOf(cache).optimisticData?.get(id, field);

/** Changes a field in the store of the optimistic update that is running, if one is. It goes when that is undone. */
export function editOptimistically(
  cache: object,
  id: string,
  field: string,
  edit: (value: unknown) => unknown,
): void {
  const { data } = storesOf(cache);
  if (isUpdate(data)) data.merge(id, { [field]: edit(data.get(id, field)) });
}

/** Makes the reads that depend on a field run again, although the field has not changed. */
export function invalidate(cache: object, id: string, field: string): void {
  const { optimisticData: top } = storesOf(cache);
  for (const store of top ? [top, baseOf(top)] : []) store.group?.dirty(id, field);
}

/**
 * The same test as `canRead` for a reference, except that the running read does not depend on an entity that exists.
 * Each such dependency costs microseconds, which for every row of a long list is more than a whole page costs.
 */
export function untracked(cache: object, canRead: CanRead): CanRead {
  const top = storesOf(cache).optimisticData;
  const found = top && [top, baseOf(top)].find((store) => store.canRead === canRead);
  if (!found?.lookup) return canRead;
  const store = isUpdate(found) ? found : baseOf(found);
  return (reference) =>
    store.lookup((reference as Data)["__ref"] as string) !== undefined || canRead(reference);
}

const isObject = (value: unknown): value is Data =>
  typeof value === "object" && !!value && !Array.isArray(value);

function pathTo(value: unknown, name: string, owner: unknown): string[] | undefined {
  if (!isObject(owner)) return undefined;
  if (hasOwn(owner, name) && equal(owner[name], value)) return [name];
  for (const [key, child] of Object.entries(owner)) {
    const path = pathTo(value, name, child);
    if (path) return [key, ...path];
  }
  return undefined;
}

/** What the root holds in place of a field's `stored` value, and its `canRead`. Nothing without optimistic updates. */
export function beneathOptimistic(
  stored: unknown,
  { cache, storeFieldName }: { cache: object; storeFieldName: string },
): { stored: unknown; canRead: CanRead } | undefined {
  const top = storesOf(cache).optimisticData;
  if (!isUpdate(top)) return undefined;
  const root = baseOf(top);
  // A `read` function is not told whose field it reads, so the owner is found by the value.
  for (let store: Store | undefined = top; isUpdate(store); store = store.parent) {
    for (const [id, entity] of Object.entries(store.data)) {
      const [field, ...rest] = pathTo(stored, storeFieldName, entity) ?? [];
      if (!field) continue;
      const beneath = rest.reduce((owner, key) => (owner as Data | undefined)?.[key], root.get(id, field));
      return { stored: beneath, canRead: root.canRead };
    }
  }
  return { stored, canRead: root.canRead };
}
