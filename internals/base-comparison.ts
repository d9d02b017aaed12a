// To learn whether an update is optimistic, the `notify` method of Apollo 4's ObservableQuery does this:
//
//   const diff = this.getCacheDiff();
//   const isOptimistic = !equal(diff.result, this.getCacheDiff({ optimistic: false }).result);
//
// The two results share no object, so `equal` walks both whole. They must not share any: when the app writes a result
// back, Apollo passes over the objects that it knows from a base read, and stores those of an optimistic one.
import { around, hasMethods, hasOwn } from "./around.js";
import { observableOf } from "./observer.js";
import type { Diff, Watch } from "./types.js";

/** Both reads are still made. If `isEqual` holds for them, that one comparison gets the same object twice. */
export function shortenBaseComparison(
  watch: Watch,
  isEqual: (optimistic: unknown, base: unknown) => boolean,
): void {
  const observable = observableOf(watch);
  if (
    !observable ||
    !hasMethods(observable, "getCacheDiff", "notify") ||
    hasOwn(observable, "getCacheDiff")
  ) {
    return;
  }
  /** Set from the start of `notify` until its base read, except while a read runs code of the app. */
  let comparison: { optimistic?: Diff } | undefined;

  around(observable, "notify", (notify, ...args) => {
    comparison = {};
    try {
      notify(...args);
    } finally {
      comparison = undefined;
    }
  });
  around(observable, "getCacheDiff", (getCacheDiff, ...args) => {
    const pending = comparison;
    comparison = undefined;
    const diff = getCacheDiff(...args);
    if (!pending) return diff;
    if (args[0]?.optimistic !== false) {
      comparison = { optimistic: pending.optimistic ?? diff };
      return diff;
    }
    const { optimistic } = pending;
    return optimistic && isEqual(optimistic.result, diff.result) ? optimistic : diff;
  });
}
