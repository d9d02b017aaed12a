import { equal } from "@wry/equality";
import type { DocumentNode } from "graphql";
import type { Apollo } from "./apollo.js";
import { around, hasMethods, hasOwn } from "./around.js";
import { moveFetchPolicy, movesFetchPolicy } from "./fetch-policy.js";
import type { Held, ObservableQuery, QueryInfo } from "./observer-types.js";
import type { Diff, Watch } from "./types.js";
import { type Version, Version3, Version4 } from "./versions.js";

/** Why every update of a watch goes through Apollo's own notification. */
export type NoObserver =
  "not a query" | "old version" | "unknown version" | "local resolvers" | "canonized" | "proxied";

/** Apollo 3 puts a `QueryInfo` between the watch and the `ObservableQuery`. */
export function observableOf({ watcher }: Watch): ObservableQuery | undefined {
  const observable = ((watcher as QueryInfo | undefined)?.observableQuery ?? watcher) as
    ObservableQuery | undefined;
  return observable?.queryManager && observable.reobserve ? observable : undefined;
}

/** Vue's `reactive` wraps each object that is read through it. Apollo 4 then fails to recognise its own document. */
const isDeepProxy = (observable: ObservableQuery): boolean =>
  Object.getOwnPropertyDescriptor(observable, "options")?.value !== observable.options;

/** The `ObservableQuery` behind a watch. */
export class Observer {
  /** The document that the observer runs, for as long as it is the watch's or an equal copy. */
  private query: DocumentNode;
  /** That document before the app's own transforms. */
  private untransformed: DocumentNode;
  /** The state that `show` was last used on, the data that it last gave out, and an update that nobody has read. */
  private shown: { held: Held; data: unknown; unread?: Diff } | undefined;

  static of(apollo: Apollo, watch: Watch): Observer | NoObserver {
    const observable = observableOf(watch);
    if (!observable) return "not a query";
    if (watch.canonizeResults) return "canonized";
    // Before 3.13.7, notifications are the business of `QueryInfo`.
    if (hasMethods(watch.watcher, "shouldNotify") && !observable.notify) return "old version";
    if (isDeepProxy(observable)) return "proxied";
    const manager = observable.queryManager;
    const version =
      observable === watch.watcher ? Version4.of(observable, watch) : Version3.of(observable, watch);
    if (
      !version ||
      !hasMethods(observable, "notify", "scheduleNotify", "resetNotifications", "applyNextFetchPolicy") ||
      !hasMethods(manager, "getDocumentInfo", "getVariables", "maskOperation", "transform")
    ) {
      return "unknown version";
    }
    const facts = manager.getDocumentInfo(watch.query);
    if (facts.hasClientExports || facts.hasForcedResolvers) return "local resolvers";
    return new Observer(apollo, watch, observable, version);
  }

  private constructor(
    private readonly apollo: Apollo,
    private readonly watch: Watch,
    private readonly observable: ObservableQuery,
    readonly version: Version,
  ) {
    this.query = watch.query;
    this.untransformed = apollo.cache.transformDocument(this.originalDocument());
  }

  /** The document as the app gave it. */
  originalDocument(): DocumentNode {
    return this.observable.options.query;
  }

  hasNonreactive(): boolean {
    return this.observable.queryManager.getDocumentInfo(this.watch.query).hasNonreactiveDirective;
  }

  /** Under `dataMasking`, the document with `@nonreactive` on each masked spread. */
  maskedDocument(): DocumentNode | undefined {
    const manager = this.observable.queryManager;
    return manager.dataMasking ? manager.getDocumentInfo(this.watch.query).nonReactiveQuery : undefined;
  }

  /** Whether `held` is a complete result with nothing else to report. */
  isReady(held: Held): boolean {
    return equal({ ...held.result, data: undefined }, this.version.ready);
  }

  /** The observer's state, if a notification is due and would do nothing but replace the data in it. */
  awaitingData(): Held | undefined {
    const held = this.version.state();
    return this.observable.dirty && held && this.isSettled(held) ? held : undefined;
  }

  isSettled(held: Held): boolean {
    const { observable, watch } = this;
    const { fetchPolicy, pollInterval } = observable.options;
    return (
      fetchPolicy !== "standby" &&
      fetchPolicy !== "no-cache" &&
      observable.hasObservers() &&
      // A notification starts or stops polling, if the option has changed.
      (pollInterval || undefined) === observable.pollingInfo?.interval &&
      // A tool that wraps it has to see the call that a notification makes.
      !hasOwn(observable, "reobserve") &&
      this.runsWatchedQuery() &&
      equal(held.variables, observable.variables) &&
      equal(watch.variables, observable.queryManager.getVariables(watch.query, observable.variables)) &&
      this.version.isSettled(held)
    );
  }

  /** Does what the watch's callback would, without comparing results, if that is sure to ask for a notification. */
  announce(diff: Diff, lastDiff: Diff, holderOfLastDiff: Held | undefined): boolean {
    if (!this.version.accept(diff, lastDiff, holderOfLastDiff)) return false;
    this.observable.scheduleNotify();
    return true;
  }

  /** Does what a notification would that emits nothing. `onShown` runs once `held` holds the diff's data. */
  absorb(held: Held, diff: Diff, isOptimistic: () => boolean, onShown: () => void): void {
    this.observable.resetNotifications();
    this.version.deliver(held, diff, () => {
      this.show(held, diff);
      onShown();
    });
    if (movesFetchPolicy(this.observable) && !isOptimistic()) moveFetchPolicy(this.observable);
  }

  /** Gives the function that ends the interception. */
  interceptNotifications(handle: (notify: () => void) => void): () => void {
    const { observable } = this;
    const own = Object.getOwnPropertyDescriptor(observable, "notify");
    around(observable, "notify", function (notify, ...args) {
      // Apollo notifies in another way when it reaches a query through a framework's proxy as well as directly.
      if (this === observable) handle(() => notify(...args));
      else notify(...args);
    });
    return () => {
      if (own) Object.defineProperty(observable, "notify", own);
      else Reflect.deleteProperty(observable, "notify");
    };
  }

  /** Masking a result takes time in proportion to its size, so it waits until something asks for the data. */
  private show(held: Held, diff: Diff): void {
    if (this.shown?.held !== held) this.shown = { held, data: held.result.data };
    const { shown, version } = this;
    // Without masking, Apollo has taken that update's data, so an edit and its undoing leave it with new objects.
    if (shown.unread && !this.observable.queryManager.dataMasking) shown.data = shown.unread.result;
    shown.unread = diff;
    let result: Held["result"] | undefined;
    Object.defineProperty(held, "result", {
      get() {
        if (!result) {
          shown.data = version.dataOf(diff, shown.data);
          shown.unread = undefined;
          result = { data: shown.data, ...version.ready };
        }
        return result;
      },
    });
  }

  /** Whether the observer runs the watch's query, and would still do so after transforming its own again. */
  private runsWatchedQuery(): boolean {
    const { observable } = this;
    const original = this.originalDocument();
    const untransformed = this.apollo.cache.transformDocument(original);
    // A reset makes a new, equal document, for which Apollo 3 keeps its watch.
    if (observable.query !== this.query && equal(observable.query, this.watch.query)) {
      this.query = observable.query;
      this.untransformed = untransformed;
    }
    // The app's transforms remember what they were given, so Apollo must be the first to give them a new document.
    return (
      observable.query === this.query &&
      untransformed === this.untransformed &&
      observable.queryManager.transform(original) === this.query
    );
  }
}
