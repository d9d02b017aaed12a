import type { Apollo } from "../apollo.js";
import { around, hasOwn } from "../around.js";
import { type ChangesNothing, Commits } from "../commit.js";
import { EXISTENCE } from "../store.js";
import type { Store } from "../types.js";
import type { OnOutcomes } from "./outcome.js";

/** A store that holds one entity of `store`, and notes which of its fields are marked as changed. */
function scratchFor(store: Store, id: string, marked: string[]): Store {
  const only = <Value>(all: Record<string, Value>): object => (hasOwn(all, id) ? { [id]: all[id] } : {});
  const group = { caching: true, dirty: (_: string, storeName: string) => marked.push(storeName) };
  return Object.assign(Object.create(store), { data: only(store.data), refs: only(store.refs), group });
}

/** Lets our step and Apollo's `merge` each put a record into a scratch store, before Apollo puts it into the real one. */
export function shadowCommits(
  { cache }: Apollo,
  changesNothing: ChangesNothing,
  onOutcomes: OnOutcomes,
): void {
  const commits = Commits.of(cache, changesNothing);
  if (!commits) return;
  const { store } = commits;
  /** The fields that a read has asked of an entity while it was absent. Any other field of a new entity has no reader. */
  const awaited = new Map<string, Set<string>>();
  around(store.group, "depend", (depend, id, storeName) => {
    if (!store.data[id]) awaited.set(id, (awaited.get(id) ?? new Set<string>()).add(storeName));
    depend(id, storeName);
  });
  around(store.group, "resetCaching", (reset) => {
    awaited.clear();
    reset();
  });

  function outcomeIn(id: string, write: (scratch: Store) => unknown): object | undefined {
    const marked: string[] = [];
    const scratch = scratchFor(store, id, marked);
    if (write(scratch) === false) return undefined;
    const hasReader = (name: string): boolean =>
      name === EXISTENCE || !!store.data[id] || !!awaited.get(id)?.has(name);
    const changed = marked.filter(hasReader);
    return { [id]: { fields: scratch.data[id], changed, keepsReferences: hasOwn(scratch.refs, id) } };
  }

  const { merge: apolloMerge } = store;
  around(store, "merge", (merge, id, incoming) => {
    const ours = typeof id === "string" && outcomeIn(id, (scratch) => commits.commit(id, incoming, scratch));
    if (ours) {
      const byApollo = outcomeIn(id, (scratch) => apolloMerge.call(scratch, id, incoming));
      onOutcomes(undefined, byApollo, ours);
    }
    merge(id, incoming);
  });
}
