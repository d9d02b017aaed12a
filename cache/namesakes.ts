// When a response adds `task(id: 2)` to the root, Apollo marks every `task` field as changed, unless the field has
// `keyArgs`. Each query of `task(id: 1)`, a namesake, is then read again, gives an equal result and is not called back.
// All that an app can see of this is a call of `onWatchUpdated`, so that is all that we do for such a watch.
import type { Apollo, BroadcastOptions, Data, Watch } from "../internals/index.js";
import type { Memo } from "./reading/memo.js";
import { haveSameValues } from "./same-result.js";
import type { WatchQueue } from "./watch-queue.js";

export class Namesakes {
  /** The watches that Apollo would read again at the next broadcast, each with the memo of its result. */
  readonly waiting = new Map<Watch, Memo>();

  constructor(private readonly apollo: Apollo) {}

  /** False unless the memo has watches of the queue, and no other dependents. */
  add(memo: Memo, queue: WatchQueue): boolean {
    const guards = memo.signal?.guards();
    if (!guards?.length || !guards.every((guard) => queue.watchOf(guard))) return false;
    for (const guard of guards) this.waiting.set(queue.watchOf(guard)!, memo);
    return true;
  }

  /** Takes the watch's turn in a broadcast. If it might be called back after all, it is made due instead. */
  visit(watch: Watch, isDue: boolean, options: BroadcastOptions | undefined): void {
    const memo = this.take(watch);
    if (!memo) return;
    const { lastDiff } = watch;
    const isUpToDate =
      memo.isCurrent() &&
      !!lastDiff?.complete &&
      haveSameValues(memo.result as Data, lastDiff.result as Data);
    if (isDue || !isUpToDate || !this.apollo.isStock("diff")) return this.apollo.markDirty(watch);
    if (!options?.onWatchUpdated) return;
    if (memo.isOwedCopy) memo.renewResult();
    this.apollo.reportUnchanged(watch, memo.result as Data, options);
  }

  /** Ends the watch's wait. */
  take(watch: Watch): Memo | undefined {
    const memo = this.waiting.get(watch);
    this.waiting.delete(watch);
    if (memo) memo.waitsFor = undefined;
    return memo;
  }

  /** For a broadcast that does not go through the queue. */
  makeDue(): void {
    for (const watch of this.waiting.keys()) {
      this.take(watch);
      this.apollo.markDirty(watch);
    }
  }
}
