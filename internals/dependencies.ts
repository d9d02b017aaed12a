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

const NO_ARGUMENTS: unknown[] = [];

/** A dependent tells one computation from the next by its value. */
const newValue = (): object => ({});

/** Something of ours on which Apollo's watches and memos can depend. */
export class Signal {
  private readonly entry: Entry;

  constructor(Entry: EntryClass) {
    this.entry = new Entry(newValue);
  }

  /** Makes whatever Apollo is computing depend on it. */
  depend(): void {
    this.entry.recompute(NO_ARGUMENTS);
  }

  /** Apollo's entry for a watch is the child of that watch's guard. Nothing if a dependent has not just one parent. */
  guards(): Guard[] | undefined {
    const guards: Guard[] = [];
    for (const { parents } of this.entry.parents) {
      if (parents.size !== 1) return undefined;
      guards.push(...parents);
    }
    return guards;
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

/** Runs code of the app, and finds out what it reads through `optimism`, such as reactive variables. */
export class Tracker {
  /** Most calls read nothing in that way, and leave their entry to the next. */
  private spare: Entry | undefined;
  private running: Entry | undefined;

  constructor(private readonly Entry: EntryClass) {}

  /** Whether the call under way has started no memo of its own, which would have to learn what is read inside it. */
  isDirect(): boolean {
    return this.running?.childValues.size === 0;
  }

  /** Gives nothing if the call has no such inputs. What it throws is dropped. */
  run(call: () => void): Tracked | undefined {
    const outer = this.running;
    const entry = this.spare ?? new this.Entry(noop);
    this.spare = undefined;
    this.running = entry;
    entry.fn = call;
    entry.dirty = true;
    try {
      entry.recompute(NO_ARGUMENTS);
    } catch {
      // The caller sees that the call did not end, and leaves the field to Apollo, which meets the same error.
    }
    this.running = outer;
    // It must not keep the read's variables alive, such as a file that a mutation has uploaded.
    entry.fn = noop;
    entry.value.length = 1;
    if (entry.parents.size > 0) detach(entry);
    if (entry.deps || entry.childValues.size > 0) return new Tracked(this.Entry, entry);
    this.spare = entry;
    return undefined;
  }

  /** Lets `heir` depend on what `tracked` does, which saves an entry. False if that holds a read of its own. */
  hand(tracked: Tracked, heir: Tracked): boolean {
    const { entry } = tracked;
    if (entry.childValues.size > 0) return false;
    entry.deps?.forEach((dependents) => heir.entry.dependOn(dependents));
    entry.forgetDeps();
    this.spare = entry;
    return true;
  }
}

/** The watch that is running hears of a change through our memos, not from this entry. */
function detach(entry: Entry): void {
  for (const parent of entry.parents) {
    parent.childValues.delete(entry);
    parent.dirtyChildren?.delete(entry);
    if (parent.dirtyChildren?.size === 0) parent.dirtyChildren = null;
  }
  entry.parents.clear();
}

/** What one call has read through `optimism`. */
export class Tracked {
  constructor(
    private readonly Entry: EntryClass,
    /** For this folder only. */
    readonly entry: Entry,
  ) {}

  onChange(listener: () => void): void {
    const { entry } = this;
    entry.unsubscribe = listener;
    if (entry.childValues.size === 0) return;
    // The call has read a query or fragment. When that changes, `optimism` does not make the entry dirty: it only looks
    // for the entry among the `dirtyChildren` of its parents. So it gets a parent that listens for that question.
    const parent = new this.Entry(noop);
    const has = (): boolean => (listener(), true);
    parent.dirtyChildren = { size: 1, has, delete: noop } as unknown as Set<Entry>;
    parent.childValues.set(entry, []);
    entry.parents.add(parent);
  }

  isCurrent(): boolean {
    return !this.entry.dirty && !this.entry.dirtyChildren;
  }

  inputCount(): number {
    return this.entry.deps?.size ?? 0;
  }

  dispose(): void {
    this.entry.unsubscribe = undefined;
    this.entry.parents.clear();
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
