// Reads of Apollo's store that register no dependency: the reader keeps its own, fewer ones.
import { hasOwn } from "./around.js";
import type { Cache, Data, Reference, Store } from "./types.js";

/** The name under which Apollo reports that an entity has come or gone. */
export const EXISTENCE = "__exists";

export const isReference = (value: object): value is Reference =>
  typeof (value as Reference).__ref === "string";

/** The entity as the topmost layer that has it holds it. */
export const recordOf = (store: Store, id: string): Data | undefined => store.lookup(id);

/** A field that the topmost record lacks may still be in a layer beneath. */
export function fieldOf(top: Store, id: string, storeName: string): unknown {
  for (let store: Store | undefined = top; store; store = store.parent) {
    const record = hasOwn(store.data, id) && store.data[id];
    if (record && hasOwn(record, storeName)) return record[storeName];
  }
  return undefined;
}

/** Apollo's development build deep-freezes whatever it takes from a stored object. */
export function deepFreeze(store: Store, value: unknown): void {
  store.getFieldValue({ value }, "value");
}

export const baseOf = (store: Store): Store => (store.parent ? baseOf(store.parent) : store);

/**
 * `store` itself, where a framework has put it behind a proxy. Apollo reads through a function that is bound to the
 * store and so never sees the proxy, and that function is also how it is recognised.
 */
export function unproxied({ optimisticData }: Cache, store: Store): Store {
  for (let own: Store | undefined = optimisticData; own; own = own.parent) {
    if (own.getFieldValue === store.getFieldValue) return own;
  }
  return store;
}

export const isOptimistic = (store: Store): boolean => !!store.parent;

/** Whether optimistic reads see just what the base store holds. */
export function hasNoOptimisticData(base: Store, optimistic: Store): boolean {
  // Deleting an entity optimistically outside a layer leaves a mark in the stump.
  return optimistic === base.stump && Object.keys(optimistic.data).length === 0;
}

/** Reports what Apollo marks as changed, to this listener in place of any earlier one. */
export function onChange(
  { data }: Cache,
  listener: (id: string, storeName: string, isInBase: boolean) => void,
): void {
  const base = baseOf(data);
  for (const { group } of [base, base.stump!]) {
    const { dirty } = Object.getPrototypeOf(group) as Store["group"];
    const isInBase = group === base.group;
    group.dirty = (id, storeName) => {
      dirty.call(group, id, storeName);
      listener(id, storeName, isInBase);
    };
  }
}
