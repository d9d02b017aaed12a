// Three ways to take part in `optimism`, the dependency tracker behind Apollo's memos, watches and reactive variables.
import type { Entry, EntryClass } from "./types.js";

export const noop = (): void => {};

/** Whether a watch depends on the entry. Watches and guards are the entries that have no value. */
export function isWatched(entry: Entry): boolean {
  for (const parent of entry.parents) {
    if (!parent.value[0] || isWatched(parent)) return true;
  }
  return false;
}

/** A value of ours on which Apollo's watches and memos can depend. */
export class Signal<Value extends object> {
  private readonly entry: Entry;

  constructor(Entry: EntryClass, compute: () => Value) {
    this.entry = new Entry(compute);
  }

  /** Makes whatever Apollo is computing depend on the value. */
  get(): Value {
    return this.entry.recompute([]) as Value;
  }

  invalidate(): void {
    this.entry.setDirty();
  }

  hasDependents(): boolean {
    return this.entry.parents.size > 0;
  }

  isWatched(): boolean {
    return isWatched(this.entry);
  }

  dispose(): void {
    this.entry.dispose();
  }
}

/** One call of the app's code, and what it read from the store and from reactive variables. */
export class TrackedCall {
  readonly value: unknown;
  /** False if the call threw, or ran a read of its own, of whose changes `optimism` would not tell us. */
  readonly isUsable: boolean;
  /** `optimism` forgets a dependency that changes during the call, so such a value must not be used again. */
  hasWritten = false;
  private readonly entry: Entry;

  constructor(Entry: EntryClass, call: () => unknown, dependent: { invalidate(): void }) {
    const entry = (this.entry = new Entry(call));
    try {
      this.value = entry.recompute([]);
      this.isUsable = entry.childValues.size === 0;
    } catch {
      this.isUsable = false;
    }
    // The watch that is running hears of a change through our memos, not from this entry.
    for (const parent of entry.parents) {
      parent.childValues.delete(entry);
      parent.dirtyChildren?.delete(entry);
      if (parent.dirtyChildren?.size === 0) parent.dirtyChildren = null;
    }
    entry.parents.clear();
    // It never runs again, and would keep the read's variables alive, such as a file that a mutation has uploaded.
    entry.fn = noop;
    entry.unsubscribe = () => dependent.invalidate();
  }

  isCurrent(): boolean {
    return !this.entry.dirty;
  }

  inputCount(): number {
    return this.entry.deps?.size ?? 0;
  }

  dispose(): void {
    this.entry.unsubscribe = undefined;
    this.entry.dispose();
  }
}

/** A function that becomes due when something that it read from the cache changes. */
export type Guard = Entry;

const NONE = /* @__PURE__ */ new Set<Guard>();

/** The guards are children of one entry, so `optimism` itself keeps the set of those that are due. */
export class Guards {
  private readonly root: Entry;

  constructor(private readonly Entry: EntryClass) {
    this.root = new Entry(noop);
    this.root.recompute([]);
    // A dirty entry would let go of its children.
    this.root.setDirty = noop;
  }

  /** A new guard, which is due. */
  add(check: () => void): Guard {
    const guard = new this.Entry(check);
    // An eviction would detach the guard.
    guard.forget = guard.setDirty;
    guard.parents.add(this.root);
    this.root.childValues.set(guard, []);
    guard.dirty = false;
    guard.setDirty();
    return guard;
  }

  /** Only valid until the next guard runs. */
  due(): ReadonlySet<Guard> {
    return this.root.dirtyChildren ?? NONE;
  }

  run(guard: Guard): void {
    let hasInputs = false;
    try {
      guard.recompute([]);
      hasInputs = guard.childValues.size > 0 || !!guard.deps;
    } finally {
      // Apollo throws a watch's error again on each broadcast, and a guard with no inputs would never wake.
      if (!hasInputs) guard.setDirty();
    }
  }

  remove(guard: Guard): void {
    guard.dispose();
  }
}
