import type { Parts } from "./stock.js";
import type { Cache } from "./types.js";

/** Where versions of Apollo Client read or write the same data differently. */
export interface Dialect {
  /** From 4.3 on, a fragment's fields stand where it is spread. Before, they follow those of its parent. */
  readsFragmentsInPlace: boolean;
  /** From 4.3.5 on, a stored entity starts with its key fields. */
  storesKeyFieldsFirst: boolean;
  /** Apollo 3 stores objects that have no prototype. */
  storesBareObjects: boolean;
  /** Apollo 3 can be told not to add `__typename` to results. */
  addsTypename: boolean;
}

/** A development build freezes what it reads, and warns of more. Works on any Apollo Client 3 or 4. */
export function isDevelopment(cache: object): boolean {
  const value = {};
  (cache as Cache).data?.getFieldValue?.({ value }, "value");
  return Object.isFrozen(value);
}

export function dialectOf(cache: Cache, { storesKeyFieldsFirst }: Parts): Dialect {
  const { storeReader } = cache;
  return {
    readsFragmentsInPlace: !!storeReader.prunePartialBoundaries,
    storesKeyFieldsFirst,
    storesBareObjects: !!storeReader.canon,
    addsTypename: storeReader.config.addTypename !== false,
  };
}
