import type { DocumentNode } from "graphql";
import { around } from "./around.js";
import { equal } from "./equal.js";
import { hasMethods, warnUnsupported } from "./probe.js";
import type { Cache, Diff, Held, ObservableQuery, QueryInfo, Watch } from "./types.js";
import { version3, version4 } from "./versions.js";

/** The `ObservableQuery` behind a watch. */
export interface Observer {
  /** The query, with `@nonreactive` on whatever the observer skips. */
  document: DocumentNode;
  /** Whether `held` is a complete result with nothing else to report. */
  isReady(held: Held): boolean;
  /** Stands in for the watch's callback. `upToDate` is the state that holds `lastDiff`, if one is known to. */
  announce(diff: Diff, lastDiff: Diff, upToDate?: Held): void;
  /** Takes over the notifications that `isQuiet` vouches for, until the returned function is called. */
  absorb(isQuiet: (held: Held, diff: Diff) => boolean, onShown: (diff: Diff) => void): () => void;
}

/** Nothing unless the watch is that of an `ObservableQuery` which skips some changes. */
export function observe(cache: Cache, watch: Watch, dataMasking: boolean): Observer | undefined {
  const { query, watcher } = watch;
  // Apollo 3 puts a QueryInfo between the watch and the ObservableQuery.
  const observable = (watcher!.observableQuery ?? watcher) as ObservableQuery;
  const manager = observable.queryManager;
  if (!manager || !observable.reobserve || watch.canonizeResults) return;
  const version =
    observable === watcher ? version4(observable, watch) : version3(observable, watch, watcher as QueryInfo);
  if (
    !version ||
    !hasMethods(observable, "notify", "scheduleNotify", "resetNotifications") ||
    !hasMethods(manager, "getDocumentInfo", "getVariables", "maskOperation", "transform")
  ) {
    return warnUnsupported(cache);
  }
  const facts = manager.getDocumentInfo(query);
  if (facts.hasClientExports || facts.hasForcedResolvers) return;
  if (!facts.hasNonreactiveDirective && !(dataMasking && manager.dataMasking)) return;

  let known = query;
  let base = cache.transformDocument(observable.options.query);
  /** Whether the observer runs the watch's query, and would still do so after transforming its own again. */
  const hasSameQuery = (): boolean => {
    const original = observable.options.query;
    const nextBase = cache.transformDocument(original);
    // A reset makes a new, equal document, for which Apollo 3 keeps its watch.
    if (observable.query !== known && equal(observable.query, query))
      [known, base] = [observable.query, nextBase];
    // The app's transforms remember what they were given, so Apollo must be the first to give them a new document.
    return observable.query === known && nextBase === base && manager.transform(original) === known;
  };

  /** Whether a notification would do nothing but replace the data in `held`. */
  const isSettled = (held: Held): boolean => {
    const { fetchPolicy, nextFetchPolicy = fetchPolicy } = observable.options;
    return (
      nextFetchPolicy === fetchPolicy &&
      !/standby|no-cache/.test(fetchPolicy) &&
      observable.hasObservers() &&
      hasSameQuery() &&
      equal(held.variables, observable.variables) &&
      equal(watch.variables, manager.getVariables(query, observable.variables)) &&
      version.isSettled(held)
    );
  };

  return {
    document: manager.dataMasking ? facts.nonReactiveQuery : query,
    isReady: (held) => equal({ ...held.result, data: undefined }, version.ready),
    announce(diff, lastDiff, upToDate) {
      if (version.accept(diff, lastDiff, upToDate)) observable.scheduleNotify();
      else watch.callback(diff, lastDiff);
    },
    absorb(isQuiet, onShown) {
      let holder: Held;
      /** The data that `holder` last gave out. */
      let data: unknown;
      const show = (held: Held, diff: Diff): void => {
        if (held !== holder) data = (holder = held).result.data;
        let result: Held["result"];
        const get = (): Held["result"] =>
          (result ??= { data: (data = version.dataOf(diff, data)), ...version.ready });
        Object.defineProperty(held, "result", { get });
        onShown(diff);
      };
      around(observable, "notify", (notify) => {
        const held = version.state();
        const diff = watch.lastDiff;
        if (observable.dirty && held && diff?.complete && isSettled(held) && isQuiet(held, diff)) {
          observable.resetNotifications();
          version.deliver(held, diff, () => show(held, diff));
        } else notify();
      });
      return () => delete (observable as Partial<ObservableQuery>).notify;
    },
  };
}
