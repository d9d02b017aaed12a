import type { BroadcastOptions, Guard, Guards, Watch } from "../internals/index.js";
import type { Namesakes } from "./namesakes.js";
import { matchesSnapshot, snapshotOf } from "./variables-snapshot.js";

/** Above this many due watches, one walk over all watches beats a search for each. */
const FEW = 32;

/** A watch's guard, and its place in Apollo's order. */
type Ranked = Guard & { rank: number; watch: Watch };

type Visit = (watch: Watch) => void;

/** The watch queue: a broadcast visits only the watches for which something has changed. */
export class WatchQueue {
  private readonly byWatch = new Map<Watch, Ranked>();
  /** The watches that have variables, which the app can change in place, each with a snapshot of them. */
  private readonly changeable = new Map<Watch, unknown>();
  private lastRank = 0;
  private visit: Visit | undefined;

  constructor(
    private readonly guards: Guards,
    private readonly namesakes?: Namesakes,
  ) {}

  watchOf(guard: Guard): Watch | undefined {
    return (guard as Partial<Ranked>).watch;
  }

  add(watch: Watch): void {
    this.guard(watch, ++this.lastRank);
    if (watch.variables) this.changeable.set(watch, undefined);
  }

  /** The app may have changed any of its options. */
  addAgain(watch: Watch): void {
    this.byWatch.get(watch)!.setDirty();
  }

  remove(watch: Watch): void {
    this.guards.remove(this.byWatch.get(watch)!);
    this.byWatch.delete(watch);
    this.changeable.delete(watch);
    this.namesakes?.take(watch);
  }

  /** Makes every watch due, and lets go of what each has read. */
  reset(): void {
    this.namesakes?.waiting.clear();
    this.byWatch.forEach((guard, watch) => {
      this.guards.remove(guard);
      this.guard(watch, guard.rank);
    });
  }

  /** Like `Set.forEach` over the due watches. A visit may add, remove or dirty watches, so each step looks afresh. */
  walk(visit: Visit, options?: BroadcastOptions): void {
    const reached = this.visitWhileFew(visit);
    if (reached === Infinity) return;
    for (const [watch, guard] of this.byWatch) {
      if (guard.rank <= reached) continue;
      this.namesakes?.visit(watch, this.guards.due().has(guard), options);
      this.visitIfDue(watch, visit);
    }
  }

  onOtherWalk(): void {
    this.namesakes?.makeDue();
  }

  /** Gives the rank that it got to before too many watches needed a turn, or infinity. */
  private visitWhileFew(visit: Visit): number {
    let rank = 0;
    // Each gets its turn, in which its variables are looked at: an earlier visit may change them.
    for (const watch of this.changeable.keys()) {
      const own = this.byWatch.get(watch)!.rank;
      rank = this.visitFew(rank, own, visit);
      if (rank < own - 1 || this.namesakes?.waiting.size) return rank;
      this.visitIfDue(watch, visit);
      rank = own;
    }
    return this.visitFew(rank, Infinity, visit);
  }

  visitIfDue(watch: Watch, visit: Visit): boolean {
    this.noteChangedVariables(watch);
    const guard = this.byWatch.get(watch);
    if (!guard || !this.guards.due().has(guard)) return false;
    this.run(guard, visit);
    return true;
  }

  /** Visits the due watches between two ranks, for as long as few are due. Gives the rank that it got to. */
  private visitFew(after: number, before: number, visit: Visit): number {
    let rank = after;
    while (this.guards.due().size <= FEW && !this.namesakes?.waiting.size) {
      const next = this.firstDueAfter(rank);
      if (!next || next.rank >= before) return before - 1;
      rank = next.rank;
      this.run(next, visit);
    }
    return rank;
  }

  /** Apollo remembers a watch under its variables, so after a change in place it reads it again. */
  private noteChangedVariables(watch: Watch): void {
    if (!this.changeable.has(watch) || matchesSnapshot(watch.variables, this.changeable.get(watch))) return;
    this.changeable.set(watch, snapshotOf(watch.variables));
    this.addAgain(watch);
  }

  private run(guard: Guard, visit: Visit): void {
    this.visit = visit;
    try {
      this.guards.run(guard);
    } finally {
      // It holds the options of the write, and through them a mutation's variables.
      this.visit = undefined;
    }
  }

  private firstDueAfter(rank: number): Ranked | undefined {
    let first: Ranked | undefined;
    for (const guard of this.guards.due() as ReadonlySet<Ranked>) {
      if (guard.rank > rank && (!first || guard.rank < first.rank)) first = guard;
    }
    return first;
  }

  private guard(watch: Watch, rank: number): void {
    const guard = this.guards.add(() => {
      this.visit!(watch);
    });
    this.byWatch.set(watch, Object.assign(guard, { rank, watch }));
  }
}
