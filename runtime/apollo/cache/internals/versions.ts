import { equal } from "./equal.js";
import { hasMethods } from "./probe.js";
import type { Diff, Held, ObservableQuery, QueryInfo, Watch } from "./types.js";

/** What an `ObservableQuery` does differently in each major version of Apollo Client. */
export interface Version {
  /** All but the data of a complete result. */
  ready: object;
  state(): Held | undefined;
  /** This version's own conditions for a notification to do nothing but replace the data in `held`. */
  isSettled(held: Held): boolean;
  /** Does what the watch's callback does before it schedules a notification. False if it might schedule none. */
  accept(diff: Diff, lastDiff: Diff, upToDate?: Held): boolean;
  /** Calls `show` at the moment when a notification would replace the data in `held`. */
  deliver(held: Held, diff: Diff, show: () => void): void;
  /** The data that would replace `previous`. */
  dataOf(diff: Diff, previous: unknown): unknown;
}

/** `NetworkStatus.ready`. */
const READY = 7;
/** `EmitBehavior.force`. The higher values let a state be held back from subscribers. */
const FORCE = 1;

export function version4(observable: ObservableQuery, watch: Watch): Version | undefined {
  if (!observable.activeOperations || !observable.subject) return;
  // A subject that has failed throws its error at whoever asks for its value.
  const state = (): Held | undefined =>
    observable.subject.hasError ? undefined : observable.subject.getValue();
  /** The state whose latest data nobody has asked for yet, and `getCurrentResult()` from before that. */
  let unread: Held | undefined;
  let stable: Held["result"] | undefined;
  return {
    ready: { loading: false, networkStatus: READY, dataState: "complete", partial: false },
    state,
    isSettled: (held) =>
      !observable.activeOperations.size &&
      !observable.lastMissing &&
      held.query === watch.query &&
      // A state that was held back is not the one that subscribers compare with.
      (held.meta?.shouldEmit ?? FORCE) <= FORCE,
    accept: (diff, _lastDiff, upToDate) =>
      !!state() && watch.lastOwnDiff !== diff && (observable.dirty || upToDate === state()),
    // Since 4.3 a notification calls `getCurrentResult()`, which keeps its answer to give again while it is equal.
    deliver(held, _diff, show) {
      if (!observable.deliverCacheDiff) return show();
      if (unread === held) observable.stableLastResult = undefined;
      else stable = observable.getCurrentResult();
      unread = held;
      show();
    },
    dataOf(diff, previous) {
      const data = observable.queryManager.maskOperation({ document: watch.query, data: diff.result });
      unread = undefined;
      if (!equal(previous, data)) return data;
      // An answer from before a reset is an equal copy. It outlives masked changes, but not those that were undone.
      if (observable.queryManager.dataMasking || stable?.data === previous)
        observable.stableLastResult ??= stable;
      return previous;
    },
  };
}

export function version3(observable: ObservableQuery, watch: Watch, info: QueryInfo): Version | undefined {
  if (!hasMethods(info, "getDiff", "updateLastDiff")) return;
  const ready = { loading: false, networkStatus: READY };
  return {
    ready,
    state: () => observable.last,
    isSettled: (held) =>
      !held.error &&
      !observable.waitForOwnResult &&
      observable.queryInfo === info &&
      info.networkStatus === READY &&
      info.document === observable.query &&
      // Apollo 3 compares results without the variables' defaults, and throws if `@skip` or `@include` needs one.
      Object.entries(watch.variables ?? {}).every(
        ([name, value]) => typeof value !== "boolean" || observable.variables?.[name] === value,
      ) &&
      info.getDiff() === watch.lastDiff,
    accept(diff, lastDiff) {
      if (info.lastDiff?.diff !== lastDiff) return false;
      info.updateLastDiff(diff);
      return true;
    },
    deliver(held, diff, show) {
      if (diff.fromOptimisticTransaction) {
        if (observable.options.fetchPolicy !== "network-only") show();
        return;
      }
      // Apollo 3 starts a new fetch here, which reports a microtask later and ends after another.
      const { query } = observable;
      const variables = { ...observable.variables };
      const report = (): void => {
        if (!equal(variables, observable.variables)) return;
        if (observable.last === held && !held.error && observable.query === query) show();
        else observable.reportResult({ data: diff.result, ...ready }, variables);
      };
      // Its start and its end each leave the query's other fetches with nothing for a store reset to cancel.
      const forgetCancel = (): unknown => observable.queryManager.fetchCancelFns.delete(info.queryId);
      forgetCancel();
      void Promise.resolve().then(report).finally(forgetCancel);
    },
    dataOf: (diff) => diff.result,
  };
}
