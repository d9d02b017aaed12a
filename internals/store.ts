// Reads of Apollo's store that register no dependency: the reader keeps its own, fewer ones.
import { hasOwn } from "./around.js";
import type { Cache, Data, Reference, Store } from "./types.js";

/** The name under which Apollo reports that an entity has come or gone. */
export const EXISTENCE = "__exists";

export const isReference = (value: object): value is Reference =>
  typeof (value as Reference).__ref === "string";

/** The entity as the topmost layer that has it holds it. */
export const recordOf = (store: Store, id: string): Data | undefined => store.lookup(id);

/**
 * A root's `__typename`, where the topmost store has none of its own, is the one that the policies give it, whatever
 * lies beneath. So an optimistic read sees "Query" where the base store holds a server's "query_root".
 */
export const rootTypenameIn = (top: Store, id: string, byPolicies: string): unknown =>
  (hasOwn(top.data, id) ? top.data[id]?.__typename : undefined) ?? byPolicies;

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

/** The same for a store and for a framework's proxy of it, since functions are never proxied. */
export const identityOf = (store: Store): object => store.getFieldValue;

/** `store` itself, where it is behind a proxy. Apollo reads through a function that is bound to it, and so sees none. */
export function unproxied({ optimisticData }: Cache, store: Store): Store {
  for (let own: Store | undefined = optimisticData; own; own = own.parent) {
    if (identityOf(own) === identityOf(store)) return own;
  }
  return store;
}

export const isOptimistic = (store: Store): boolean => !!store.parent;

/**
 * Reports what Apollo marks as changed in this store and its optimistic updates, to this listener in place of any
 * earlier one.
 */
export function onChange(
  base: Store,
  listener: (id: string, storeName: string, isInBase: boolean) => void,
): void {
  for (const { group } of [base, base.stump!]) {
    const { dirty } = Object.getPrototypeOf(group) as Store["group"];
    const isInBase = group === base.group;
    group.dirty = (id, storeName) => {
      dirty.call(group, id, storeName);
      listener(id, storeName, isInBase);
    };
  }
}
