import type { Guard, Guards, Watch } from "../internals/index.js";

/** Above this many due watches, one walk over all watches beats a search for each. */
const FEW = 32;

/** A watch's guard, and its place in Apollo's order. */
type Ranked = Guard & { rank: number };

/** The watch queue: a broadcast visits only the watches for which something has changed. */
export class WatchQueue {
  private readonly byWatch = new Map<Watch, Ranked>();
  private lastRank = 0;
  private visit: ((watch: Watch) => void) | undefined;

  constructor(private readonly guards: Guards) {}

  add(watch: Watch): void {
    this.guard(watch, ++this.lastRank);
  }

  remove(watch: Watch): void {
    this.guards.remove(this.byWatch.get(watch)!);
    this.byWatch.delete(watch);
  }

  /** Makes every watch due, and lets go of what each has read. */
  reset(): void {
    this.byWatch.forEach((guard, watch) => {
      this.guards.remove(guard);
      this.guard(watch, guard.rank);
    });
  }

  /** Like `Set.forEach` over the due watches. A visit may add, remove or dirty watches, so each step looks afresh. */
  walk(visit: (watch: Watch) => void): void {
    this.visit = visit;
    let rank = 0;
    while (this.guards.due().size <= FEW) {
      const next = this.firstDueAfter(rank);
      if (!next) return;
      rank = next.rank;
      this.guards.run(next);
    }
    for (const [watch, guard] of this.byWatch) {
      if (guard.rank > rank) this.visitIfDue(watch, visit);
    }
  }

  visitIfDue(watch: Watch, visit: (watch: Watch) => void): boolean {
    const guard = this.byWatch.get(watch)!;
    if (!this.guards.due().has(guard)) return false;
    this.visit = visit;
    this.guards.run(guard);
    return true;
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
    this.byWatch.set(watch, Object.assign(guard, { rank }));
  }
}
