import { type Comparison, maskComparison } from "../../runtime/compare.js";
import type { Apollo, BaseComparison, Diff, Held, Observer, Watch } from "../../internals/index.js";
import { watchedMask } from "./mask.js";

/** A notification that would change only skipped fields in `held`, to those of `diff`. */
export interface QuietUpdate {
  held: Held;
  diff: Diff;
  /** The same read without optimistic updates, where Apollo makes one. */
  base: Diff | undefined;
}

/**
 * A query with skipped fields. When only those change, Apollo compares the whole result several times, keeps it, and
 * emits nothing. This compares once, by the mask, and keeps the result in the same places at the same moments.
 */
export class SkippingWatch {
  skippedCount = 0;
  private comparison: Comparison | undefined;
  /** The last quiet update. Its data shares objects with the next, which the masked data in `held` does not. */
  private last: QuietUpdate | undefined;
  /** The last one that has reached the observer's state. */
  private shown: QuietUpdate | undefined;
  private readonly apolloCallback: Watch["callback"] | undefined;

  constructor(
    private readonly apollo: Apollo,
    readonly watch: Watch,
    readonly observer: Observer,
    private readonly baseComparison: BaseComparison,
  ) {
    this.apolloCallback = apollo.isStock("watch") ? watch.callback : undefined;
  }

  /** Stands in for the watch's callback, and says whether it did. One that the app may have wrapped is always called. */
  announce(diff: Diff, lastDiff: Diff | undefined): boolean {
    if (this.watch.callback !== this.apolloCallback || !diff.complete || !lastDiff?.complete) return false;
    const holder = this.shown?.diff === lastDiff ? this.shown.held : undefined;
    return this.last !== undefined && this.observer.announce(diff, lastDiff, holder);
  }

  /** What the due notification comes to, if it would emit nothing. */
  quietUpdate(): QuietUpdate | undefined {
    const { observer, last } = this;
    const diff = this.watch.lastDiff;
    const held = diff?.complete && this.apollo.isStock("diff") ? observer.awaitingData() : undefined;
    if (!diff || !held || !observer.version.wouldDeliver(diff)) return undefined;

    this.last = undefined;
    const isKnown = last?.held === held;
    if (!isKnown && !observer.isReady(held)) return undefined;
    if (!this.isSameByMask(isKnown ? last.diff.result : held.result.data, diff.result)) return undefined;
    this.last = this.ifLatest(held, diff);
    return this.last;
  }

  absorb(update: QuietUpdate): void {
    this.skippedCount++;
    const { held, diff, base } = update;
    const isOptimistic = (): boolean =>
      base ? !this.baseComparison.isEqual(diff.result, base.result) : !!diff.fromOptimisticTransaction;
    this.observer.absorb(held, diff, isOptimistic, () => {
      this.shown = update;
    });
  }

  private isSameByMask(dataA: unknown, dataB: unknown): boolean {
    const { query, variables = {} } = this.watch;
    this.comparison ??= maskComparison(watchedMask(this.apollo, this.observer, query), variables, [
      "__typename",
    ]);
    return this.comparison(dataA, dataB);
  }

  private baseRead(optimistic: Diff): Diff {
    return this.baseComparison.isSurelyEqual(optimistic.result)
      ? optimistic
      : this.apollo.diff(this.watch, false);
  }

  /** A write without a broadcast leaves the watch's diff behind. */
  private ifLatest(held: Held, diff: Diff): QuietUpdate | undefined {
    try {
      const latest = this.apollo.diff(this.watch, true);
      const base = this.observer.version.readsBaseStore ? this.baseRead(latest) : undefined;
      return latest.complete && latest.result === diff.result ? { held, diff, base } : undefined;
    } catch {
      // Nothing is hidden: Apollo's notification makes the same reads next, and reports the error.
      return undefined;
    }
  }
}
