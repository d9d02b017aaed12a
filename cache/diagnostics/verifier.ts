import { equal } from "@wry/equality";
import type { DocumentNode } from "graphql";
import type { Installed } from "../install.js";
import type { Apollo, Diff, Watch } from "../../internals/index.js";
import {
  type OnOutcomes,
  onWatchRead,
  shadowCommits,
  shadowReads,
  shadowWrites,
} from "../../internals/diagnostics.js";
import type { LayerName, Layers } from "../options.js";
import { Reading } from "../reading/index.js";
import { sameResult } from "../same-result.js";
import { Skipping } from "../skipping/index.js";
import type { QuietUpdate, SkippingWatch } from "../skipping/skipping-watch.js";
import { WatchQueue } from "../watch-queue.js";
import { Normalizer } from "../writing/normalizer.js";
import { holdsAll } from "../writing/unchanged.js";
import { describe, type Difference, firstMismatch } from "./difference.js";

/** Lets Apollo make each notification that the layer would have absorbed, and listens for an emission. */
class RehearsedSkipping extends Skipping {
  onEmission!: (watch: Watch, before: unknown, diff: Diff) => void;

  protected override handle(
    { observer, watch }: SkippingWatch,
    { held, diff }: QuietUpdate,
    notify: () => void,
  ): void {
    const before = held.result.data;
    observer.version.rehearse(held, diff, notify, () => this.onEmission(watch, before, diff));
  }
}

/** Runs each layer beside the step of Apollo's that it would replace. */
export class Verifier {
  constructor(
    private readonly apollo: Apollo,
    private readonly report: (difference: Difference) => void,
  ) {}

  install(layers: Layers, followsDataMasking: boolean): Installed {
    const { apollo } = this;
    const installed: Installed = {};
    apollo.withEachReader(() => {
      if (layers.reading || layers.watchQueue) apollo.liftMemoLimits();
      if (layers.writing) {
        shadowWrites(
          apollo,
          (staging) => new Normalizer(apollo, staging),
          this.comparing("write", "writing"),
        );
        shadowCommits(apollo, { changesNothing: holdsAll }, this.comparing("write", "writing"));
      }
      if (layers.reading) {
        installed.reading = new Reading(apollo, layers.lists);
        shadowReads(apollo, installed.reading, this.comparing("read", "reading"));
      }
    });
    if (layers.skipping) installed.skipping = this.verifySkipping(followsDataMasking);
    if (layers.lists && apollo.isStock("broadcastWatch")) this.verifyComparisons();
    if (layers.watchQueue) this.verifyWatchQueue();
    return installed;
  }

  private comparing(kind: Difference["kind"], layer: LayerName): OnOutcomes {
    return (query, byApollo, ours) => {
      const mismatch = firstMismatch(byApollo, ours);
      if (mismatch) this.report(describe(kind, layer, query, mismatch));
    };
  }

  private missed(layer: LayerName, query: DocumentNode, before: unknown, after: unknown): void {
    const mismatch = firstMismatch(after, before) ?? { path: [], apollo: after, ours: before };
    this.report(describe("missed update", layer, query, mismatch));
  }

  private verifySkipping(followsDataMasking: boolean): Skipping {
    const skipping = new RehearsedSkipping(this.apollo, followsDataMasking);
    skipping.onEmission = (watch, before, diff) => this.missed("skipping", watch.query, before, diff.result);
    this.apollo.followWatches(skipping);
    return skipping;
  }

  private verifyComparisons(): void {
    this.apollo.replaceDelivery({
      isSame: (before, after, watch) => {
        const isSame = equal(before, after);
        if (!isSame && sameResult(before, after)) this.missed("lists", watch.query, before, after);
        return isSame;
      },
      deliver: (watch, diff, lastDiff) => watch.callback(diff, lastDiff),
    });
  }

  /** Visits every watch, as Apollo does. One that the queue takes for unchanged must not change. */
  private verifyWatchQueue(): void {
    const { apollo } = this;
    const queue = new WatchQueue(apollo.guards());
    const read = new Set<Watch>();
    apollo.withEachReader(() => queue.reset());
    apollo.followWatches(queue);
    onWatchRead(apollo, (watch) => read.add(watch));
    apollo.replaceWatchWalk((visit) => {
      for (const watch of apollo.watches()) {
        if (queue.visitIfDue(watch, visit)) continue;
        const before = watch.lastDiff;
        read.clear();
        visit(watch);
        if (read.has(watch)) this.missed("watchQueue", watch.query, before?.result, watch.lastDiff?.result);
      }
      read.clear();
    });
  }
}
