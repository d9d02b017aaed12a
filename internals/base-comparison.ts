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

export interface BaseComparison {
  /** Whether the base read can be left out, as it is sure to be equal. */
  isSurelyEqual(optimistic: unknown): boolean;
  isEqual(optimistic: unknown, base: unknown): boolean;
}

/** If the two reads are equal, that one comparison gets the same object twice. */
export function shortenBaseComparison(watch: Watch, { isSurelyEqual, isEqual }: BaseComparison): void {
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
    if (!pending) return getCacheDiff(...args);
    const { optimistic } = pending;
    if (args[0]?.optimistic !== false) {
      const diff = getCacheDiff(...args);
      comparison = { optimistic: optimistic ?? diff };
      return diff;
    }
    if (optimistic && isSurelyEqual(optimistic.result)) return optimistic;
    const base = getCacheDiff(...args);
    return optimistic && isEqual(optimistic.result, base.result) ? optimistic : base;
  });
}
