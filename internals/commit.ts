// The last step of a write, which puts one record into the base store.
import { around, hasOwn } from "./around.js";
import { baseOf, EXISTENCE, isReference } from "./store.js";
import type { Cache, Data, Store } from "./types.js";

/** True only if merging would leave `existing` as it is. */
export type ChangesNothing = (existing: Data, incoming: Data) => boolean;

function holdsUndefined(record: Data): boolean {
  for (const name in record) if (record[name] === undefined) return true;
  return false;
}

/**
 * Spares Apollo two kinds of work: merging a record that changes nothing, and marking each field of a new entity as
 * changed when nothing has ever asked for one.
 */
export class Commits {
  /** Entities of which a read has asked for a field that they lack. An eviction outdates the reads of all other fields. */
  private readonly askedForFields = new Set<string>();

  /** Nothing for a store that has one already. */
  static of(cache: Cache, changesNothing: ChangesNothing): Commits | undefined {
    const store = baseOf(cache.data);
    // Custom scalars are parsed as they are merged.
    return hasOwn(store, "merge") || cache.config.scalars ? undefined : new Commits(store, changesNothing);
  }

  private constructor(
    readonly store: Store,
    private readonly changesNothing: ChangesNothing,
  ) {
    const { group } = store;
    const { depend } = group;
    // The optimistic updates pass their dependencies on to this group.
    group.depend = (id, storeName) => {
      if (storeName !== EXISTENCE && store.data[id]?.[storeName] === undefined) this.askedForFields.add(id);
      depend.call(group, id, storeName);
    };
    around(group, "resetCaching", (reset) => {
      this.askedForFields.clear();
      reset();
    });
  }

  /** Takes the arguments of Apollo's `merge`. False if that has to do the work. */
  commit(id: unknown, incoming: unknown, store = this.store): boolean {
    if (typeof id !== "string" || typeof incoming !== "object" || !incoming || isReference(incoming)) {
      return false;
    }
    const existing = store.lookup(id);
    if (existing) return hasOwn(store.data, id) && this.changesNothing(existing, incoming as Data);
    // Apollo also deletes the fields that are undefined.
    if (this.askedForFields.has(id) || holdsUndefined(incoming as Data)) return false;
    store.data[id] = incoming as Data;
    if (id in store.refs) delete store.refs[id];
    store.group.dirty(id, EXISTENCE);
    return true;
  }
}

export function shortenCommits(cache: Cache, changesNothing: ChangesNothing): void {
  const commits = Commits.of(cache, changesNothing);
  if (!commits) return;
  const { store } = commits;
  const { merge } = store;
  // Not `around`, whose cost would show, once for each entity.
  store.merge = function (id, incoming) {
    if (!commits.commit(id, incoming)) merge.call(this, id, incoming);
  };
}
