import { type Apollo, type Diff, Observer, type Watch } from "../../internals/index.js";
import { type OnOutcomes, StandIn } from "../../internals/diagnostics.js";
import { equalReads } from "../same-result.js";
import { Skipping } from "../skipping/index.js";
import { SkippingWatch } from "../skipping/skipping-watch.js";

export interface Findings {
  /** Apollo emitted where we would not have. */
  missed(watch: Watch, before: unknown, after: unknown): void;
  compare: OnOutcomes;
}

/** The skipping layer, run on a stand-in for each query. Apollo then notifies the real one, and the two are compared. */
export class RehearsedSkipping extends Skipping {
  private readonly standIns = new WeakMap<Watch, StandIn>();

  constructor(
    apollo: Apollo,
    followsDataMasking: boolean,
    private readonly findings: Findings,
  ) {
    super(apollo, followsDataMasking, { isSurelyEqual: () => false, isEqual: equalReads });
  }

  /** Calls the watch back, as Apollo does. If we would have scheduled a notification in its place, it must too. */
  deliver(watch: Watch, diff: Diff, lastDiff: Diff | undefined): void {
    const standIn = this.standIns.get(watch);
    standIn?.catchUp();
    const isAnnounced = this.watches.get(watch)?.announce(diff, lastDiff);
    watch.callback(diff, lastDiff);
    if (isAnnounced)
      this.findings.compare(watch.query, { dirty: standIn!.isRealQueryDue() }, { dirty: true });
  }

  protected override skippingWatch(watch: Watch): SkippingWatch {
    const standIn = new StandIn(watch);
    this.standIns.set(watch, standIn);
    return new SkippingWatch(
      this.apollo,
      watch,
      Observer.of(this.apollo, standIn.watch) as Observer,
      this.baseComparison,
    );
  }

  protected override handle(skipping: SkippingWatch, notify: () => void, real: Observer): void {
    const { watch } = skipping;
    const standIn = this.standIns.get(watch)!;
    standIn.catchUp();
    const update = skipping.quietUpdate();
    if (!update) return notify();

    const { held, diff } = update;
    const before = held.result.data;
    skipping.absorb(update);
    let hasEmitted = false;
    real.version.rehearse(real.version.state()!, diff, notify, () => {
      hasEmitted = true;
      this.findings.missed(watch, before, diff.result);
    });
    if (hasEmitted) return;
    this.findings.compare(watch.query, ...standIn.settings());
    standIn.onceDelivered(diff, held, ({ result }) => {
      if (!hasEmitted)
        this.findings.compare(watch.query, { result: result.data }, { result: held.result.data });
    });
  }
}
