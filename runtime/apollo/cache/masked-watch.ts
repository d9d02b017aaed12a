import {
  type Apollo,
  type BroadcastOptions,
  type Data,
  type Diff,
  equal,
  type Held,
  type Observer,
  type Watch,
} from "./internals/index.js";
import { reactiveComparison } from "./reactive.js";
import { type Split, split } from "./split.js";

export interface MaskedWatch {
  /** Does the work of a broadcast if only skipped fields changed, and says whether it did. */
  broadcast(options?: BroadcastOptions): boolean;
  reset(): void;
  stop(): void;
}

/** The most skipped changes that are left to Apollo between two attempts at a split. */
const LONGEST_WAIT = 20;

/**
 * When only skipped fields change, Apollo reads the whole query, stores the result in the watch and in the
 * `ObservableQuery`, and emits nothing. This stores the same results at the same moments, but as getters.
 */
export function maskWatch(apollo: Apollo, watch: Watch, observer: Observer): MaskedWatch {
  const same = reactiveComparison(observer.document);
  let rows: Split | undefined;
  /** The diff that `rows` stands for. */
  let known: Diff | undefined;
  /** The observer's state, once it is known to differ from `known` in skipped fields only. */
  let verified: Held | undefined;
  /** The diff that `verified` holds. */
  let shown: Diff | undefined;

  // A split costs about as much as an edit does in Apollo, so each that absorbs nothing puts the next one off.
  let wasted = 0;
  let wait = 0;

  const reset = (): void => {
    rows?.drop();
    rows = known = verified = shown = undefined;
  };

  // The split is made at the first skipped change, so that queries which never see one pay nothing.
  const stop = observer.absorb(
    (held, diff) => {
      if (rows && (known !== diff || !rows.isCurrent())) return false;
      if (held !== verified && !(observer.isReady(held) && same(held.result.data, diff.result))) return false;
      if (!rows) {
        if (wait-- > 0 || !apollo.isIdle() || !equal(apollo.read(watch), diff.result)) return false;
        rows = split(apollo, watch, diff.result as Data, same);
        known = diff;
        wait = Math.min(wasted++, LONGEST_WAIT);
        if (!rows.isCurrent()) return false;
      }
      verified = held;
      return true;
    },
    (diff) => (shown = diff),
  );

  return {
    broadcast(options) {
      const { lastDiff } = watch;
      const refreshed = known === lastDiff && rows?.refresh();
      if (!refreshed) {
        reset();
        return false;
      }
      const [result, changed] = refreshed;
      const diff: Diff = {
        get result() {
          return result();
        },
        complete: true,
        missing: undefined,
      };
      if (typeof options?.optimistic === "string") diff.fromOptimisticTransaction = true;
      if (changed) {
        known = diff;
        wasted = wait = 0;
      }
      if (options?.onWatchUpdated?.call(apollo.cache, watch, diff, lastDiff) !== false && changed) {
        watch.lastDiff = diff;
        observer.announce(diff, lastDiff!, shown === lastDiff ? verified : undefined);
      }
      return true;
    },
    reset,
    stop() {
      reset();
      stop();
    },
  };
}
