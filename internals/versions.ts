import { equal } from "@wry/equality";
import { around, hasMethods } from "./around.js";
import type { Held, ObservableQuery, QueryInfo } from "./observer-types.js";
import type { Diff, Watch } from "./types.js";

/** What an `ObservableQuery` does differently in each major version of Apollo Client. */
export interface Version {
  /** All but the data of a complete result. */
  readonly ready: object;
  /** Whether a notification also reads the base store, and is optimistic if that gives another result. */
  readonly readsBaseStore: boolean;
  state(): Held | undefined;
  /** This version's own conditions for a notification to do nothing but replace the data in `held`. */
  isSettled(held: Held): boolean;
  /** Whether a notification would take its data from this diff, given that the store has no newer. */
  wouldDeliver(diff: Diff): boolean;
  /** Does what the watch's callback does before it schedules a notification. False if it might schedule none. */
  accept(diff: Diff, lastDiff: Diff, holderOfLastDiff: Held | undefined): boolean;
  /** Calls `show` at the moment when a notification would replace the data in `held`. */
  deliver(held: Held, diff: Diff, show: () => void): void;
  /** The data that would replace `previous`. */
  dataOf(diff: Diff, previous: unknown): unknown;
  /** Lets Apollo notify, and calls `onSurprise` if that does more than replace the data in `held`. */
  rehearse(held: Held, diff: Diff, notify: () => void, onSurprise: () => void): void;
}

/** `NetworkStatus.ready`. */
const READY = 7;
/** `EmitBehavior.force`. The higher values let a state be held back from subscribers. */
const FORCE = 1;

export class Version4 implements Version {
  readonly ready = { loading: false, networkStatus: READY, dataState: "complete", partial: false };
  readonly readsBaseStore = true;
  /** The state whose latest data nobody has asked for yet. */
  private unread: Held | undefined;
  /** What `getCurrentResult()` gave before that. */
  private stable: Held["result"] | undefined;

  static of(observable: ObservableQuery, watch: Watch): Version | undefined {
    return observable.activeOperations && observable.subject ? new Version4(observable, watch) : undefined;
  }

  private constructor(
    private readonly observable: ObservableQuery,
    private readonly watch: Watch,
  ) {}

  state(): Held | undefined {
    const { subject } = this.observable;
    // A subject that has failed throws its error at whoever asks for its value.
    return subject.hasError ? undefined : subject.getValue();
  }

  isSettled(held: Held): boolean {
    return (
      this.observable.activeOperations.size === 0 &&
      !this.observable.lastMissing &&
      held.query === this.watch.query &&
      // A state that was held back is not the one that subscribers compare with.
      (held.meta?.shouldEmit ?? FORCE) <= FORCE
    );
  }

  wouldDeliver(): boolean {
    return true;
  }

  accept(diff: Diff, _lastDiff: Diff, holderOfLastDiff: Held | undefined): boolean {
    const held = this.state();
    return !!held && this.watch.lastOwnDiff !== diff && (this.observable.dirty || holderOfLastDiff === held);
  }

  deliver(held: Held, _diff: Diff, show: () => void): void {
    const { observable } = this;
    // From 4.3 on a notification calls `getCurrentResult()`, which keeps its answer to give again while it is equal.
    if (observable.deliverCacheDiff) {
      if (this.unread === held) observable.stableLastResult = undefined;
      else this.stable = observable.getCurrentResult();
      this.unread = held;
    }
    show();
  }

  dataOf(diff: Diff, previous: unknown): unknown {
    const { observable, stable } = this;
    const data = observable.queryManager.maskOperation({ document: this.watch.query, data: diff.result });
    this.unread = undefined;
    if (!equal(previous, data)) return data;
    // `stableLastResult` is what `getCurrentResult()` last gave, and Apollo replaces it only by a result that differs.
    // A change to a masked field never differs, so it gets its old value back. An ignored edit and its undoing do
    // replace it, which matters only where it was an equal copy of `previous`, as it is after a reset.
    if (observable.queryManager.dataMasking || stable?.data === previous)
      observable.stableLastResult ??= stable;
    return previous;
  }

  rehearse(_held: Held, diff: Diff, notify: () => void, onSurprise: () => void): void {
    const { observable } = this;
    let emissions = 0;
    const subscription = observable.subscribe(() => emissions++);
    // A new subscriber gets the present state at once.
    emissions = 0;
    try {
      notify();
      const data = observable.queryManager.maskOperation({ document: this.watch.query, data: diff.result });
      const isAsForeseen = equal(this.state()?.result, { data, ...this.ready });
      if (emissions > 0 || !isAsForeseen || observable.activeOperations.size > 0) onSurprise();
    } finally {
      subscription.unsubscribe();
    }
  }
}

export class Version3 implements Version {
  readonly ready = { loading: false, networkStatus: READY };
  readonly readsBaseStore = false;
  private rehearsal: { held: Held; diff: Diff; onSurprise(): void } | undefined;

  static of(observable: ObservableQuery, watch: Watch): Version | undefined {
    const info = watch.watcher as QueryInfo;
    return hasMethods(info, "getDiff", "updateLastDiff") ? new Version3(observable, watch, info) : undefined;
  }

  private constructor(
    private readonly observable: ObservableQuery,
    private readonly watch: Watch,
    private readonly info: QueryInfo,
  ) {}

  state(): Held | undefined {
    return this.observable.last;
  }

  isSettled(held: Held): boolean {
    const { observable, watch, info } = this;
    return (
      !held.error &&
      // Otherwise Apollo keeps a copy of each result.
      observable.queryManager.assumeImmutableResults &&
      !observable.waitForOwnResult &&
      observable.queryInfo === info &&
      info.networkStatus === READY &&
      info.document === observable.query &&
      // Apollo 3 compares results without the variables' defaults, and throws if `@skip` or `@include` needs one.
      Object.entries(watch.variables ?? {}).every(
        ([name, value]) => typeof value !== "boolean" || observable.variables?.[name] === value,
      )
    );
  }

  wouldDeliver(diff: Diff): boolean {
    return this.info.getDiff() === diff;
  }

  accept(diff: Diff, lastDiff: Diff): boolean {
    if (this.info.lastDiff?.diff !== lastDiff) return false;
    this.info.updateLastDiff(diff);
    return true;
  }

  deliver(held: Held, diff: Diff, show: () => void): void {
    const { observable, info } = this;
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
      else observable.reportResult({ data: diff.result, ...this.ready }, variables);
    };
    // Its start and its end each leave the query's other fetches with nothing for a store reset to cancel.
    const forgetCancel = (): unknown => observable.queryManager.fetchCancelFns.delete(info.queryId);
    forgetCancel();
    void Promise.resolve().then(report).finally(forgetCancel);
  }

  dataOf(diff: Diff): unknown {
    return diff.result;
  }

  rehearse(held: Held, diff: Diff, notify: () => void, onSurprise: () => void): void {
    const { observable } = this;
    if (!this.rehearsal) {
      // Apollo 3 emits a result, a microtask from now, if this says so.
      around(observable, "isDifferentFromLastResult", (isDifferent, result, ...rest) => {
        const emits = isDifferent(result, ...rest);
        const rehearsal = this.rehearsal!;
        const isRehearsed = observable.last === rehearsal.held && result.data === rehearsal.diff.result;
        if (emits && isRehearsed && equal({ ...result, data: undefined }, this.ready)) rehearsal.onSurprise();
        return emits;
      });
    }
    this.rehearsal = { held, diff, onSurprise };
    notify();
  }
}
