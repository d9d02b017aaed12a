// The last step of a write, which puts one record into the base store.
import { around, hasOwn } from "./around.js";
import { baseOf, EXISTENCE, isReference } from "./store.js";
import type { Cache, Data } from "./types.js";

export interface CommitStep {
  /** True only if merging would leave `existing` as it is. */
  changesNothing(existing: Data, incoming: Data): boolean;
}

/**
 * Spares Apollo two kinds of work: merging a record that changes nothing, and marking each field of a new entity as
 * changed when nothing has ever asked for one. Does nothing for a store that it has been used on.
 */
export function shortenCommits(cache: Cache, step: CommitStep): void {
  const store = baseOf(cache.data);
  // Custom scalars are parsed as they are merged.
  if (hasOwn(store, "merge") || cache.config.scalars) return;

  const { group } = store;
  const { depend } = group;
  const askedForFields = new Set<string>();
  // The optimistic layers pass their dependencies on to this group.
  group.depend = (id, storeName) => {
    if (storeName !== EXISTENCE) askedForFields.add(id);
    depend.call(group, id, storeName);
  };

  around(store, "merge", (merge, id, incoming) => {
    if (typeof id !== "string" || typeof incoming !== "object" || !incoming || isReference(incoming)) {
      return merge(id, incoming);
    }
    const existing = store.lookup(id);
    if (existing && hasOwn(store.data, id) && step.changesNothing(existing, incoming as Data)) return;
    // Apollo also deletes the fields that are undefined.
    if (existing || askedForFields.has(id) || Object.values(incoming).includes(undefined)) {
      return merge(id, incoming);
    }
    store.data[id] = incoming as Data;
    if (id in store.refs) delete store.refs[id];
    group.dirty(id, EXISTENCE);
  });
}
