import {
  type Apollo,
  type BaseComparison,
  type Diff,
  type NoObserver,
  Observer,
  type Watch,
} from "../../internals/index.js";
import { warnOnce } from "../warn.js";
import { SkippingWatch } from "./skipping-watch.js";

export type NotSkipping = NoObserver | "nothing skipped";

/** The skipping layer: finds the watches whose queries skip fields, and takes over their quiet notifications. */
export class Skipping {
  readonly watches = new Map<Watch, SkippingWatch>();
  /** On a release of Apollo Client that our tests have not seen, its first quiet notification is a trial. */
  trial: "due" | "passed" | "failed" = "due";
  private readonly stops = new Map<Watch, () => void>();

  constructor(
    protected readonly apollo: Apollo,
    private readonly followsDataMasking: boolean,
    protected readonly baseComparison: BaseComparison,
  ) {}

  observerOf(watch: Watch): Observer | NotSkipping {
    const observer = Observer.of(this.apollo, watch);
    if (typeof observer === "string") return observer;
    const skipsFields = observer.hasNonreactive() || (this.followsDataMasking && observer.maskedDocument());
    return skipsFields ? observer : "nothing skipped";
  }

  add(watch: Watch): void {
    const observer = this.observerOf(watch);
    if (observer === "unknown version") this.warn();
    if (typeof observer === "string") return;
    const skipping = this.skippingWatch(watch, observer);
    this.watches.set(watch, skipping);
    this.stops.set(
      watch,
      observer.interceptNotifications((notify) => this.handle(skipping, notify, observer)),
    );
  }

  remove(watch: Watch): void {
    this.stops.get(watch)?.();
    this.stops.delete(watch);
    this.watches.delete(watch);
  }

  announce(watch: Watch, diff: Diff, lastDiff: Diff | undefined): boolean {
    return this.trial === "passed" && !!this.watches.get(watch)?.announce(diff, lastDiff);
  }

  protected skippingWatch(watch: Watch, observer: Observer): SkippingWatch {
    return new SkippingWatch(this.apollo, watch, observer, this.baseComparison);
  }

  protected handle(skipping: SkippingWatch, notify: () => void, { version }: Observer): void {
    const update = this.trial === "failed" ? undefined : skipping.quietUpdate();
    if (!update) return notify();
    if (this.apollo.isTested()) this.trial = "passed";
    if (this.trial === "passed") return skipping.absorb(update);
    this.trial = "passed";
    version.rehearse(update.held, update.diff, notify, () => {
      this.trial = "failed";
      this.warn();
    });
  }

  private warn(): void {
    warnOnce(this.apollo.isDevelopment(), ["skipping"]);
  }
}
