import { equal } from "@wry/equality";
import type { DocumentNode } from "graphql";
import type { Installed } from "../install.js";
import { type Apollo, type Data, shortenBaseComparison, type Watch } from "../../internals/index.js";
import {
  isIncremental,
  isStoredEntity,
  hasFallenBack,
  type OnOutcomes,
  onWatchRead,
  type OurReads,
  shadowCommits,
  shadowReads,
  shadowWrites,
} from "../../internals/diagnostics.js";
import type { LayerName, Layers } from "../options.js";
import { Reading } from "../reading/index.js";
import { equalReads, sameResult } from "../same-result.js";
import { WatchQueue } from "../watch-queue.js";
import { Normalizer } from "../writing/normalizer.js";
import { holdsAll } from "../writing/unchanged.js";
import { describe, type Difference, describeCopy, firstMismatch } from "./difference.js";
import { RehearsedSkipping } from "./rehearsed-skipping.js";
import { Twins } from "./twins.js";

/** Runs each layer beside the step of Apollo's that it would replace. */
export class Verifier {
  private twins: Twins | undefined;

  constructor(
    private readonly apollo: Apollo,
    private readonly report: (difference: Difference) => void,
  ) {}

  install(layers: Layers, followsDataMasking: boolean): Installed {
    const { apollo } = this;
    const installed: Installed = {};
    apollo.withEachReader(() => {
      if (layers.reading || layers.watchQueue) apollo.liftMemoLimits();
      if (layers.reading) installed.reading = new Reading(apollo, layers.lists);
      const reads = installed.reading && this.verifyReads(installed.reading);
      if (layers.writing) {
        const compare = this.comparing("write", "writing");
        shadowWrites(apollo, (staging) => new Normalizer(apollo, staging), reads, compare);
        shadowCommits(apollo, holdsAll, compare);
      }
    });
    const skipping = layers.skipping ? this.verifySkipping(followsDataMasking) : undefined;
    if (layers.lists && apollo.isTested()) this.verifyBaseComparisons(installed);
    if ((layers.lists || skipping) && apollo.isStock("broadcastWatch"))
      this.verifyDelivery(layers.lists, skipping);
    if (layers.watchQueue) this.verifyWatchQueue();
    return Object.assign(installed, { skipping });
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

  private verifyReads(reading: Reading): OurReads {
    const twins = new Twins((result) => isStoredEntity(this.apollo, result));
    this.twins = twins;
    let mayRenew = false;
    const reader = shadowReads(this.apollo, reading, (query, byApollo, ours) => {
      const mismatch = firstMismatch(byApollo, ours);
      const copy = twins.pair(query, byApollo, ours);
      // The two sides evict other results, and an evicted one is read into a new object. So can one be that changes readers.
      mayRenew ||=
        hasFallenBack(reader) ||
        [true, false].some((optimistic) => reading.tableOf(this.apollo.store(optimistic)).hasEvicted);
      if (mismatch) this.report(describe("read", "reading", query, mismatch));
      else if (copy && (ours as Data).complete && !mayRenew && !isIncremental(query!))
        this.report(describeCopy(query, copy));
    });
    return { reader, twinsOf: (result) => twins.of(result) };
  }

  private verifySkipping(followsDataMasking: boolean): RehearsedSkipping {
    const skipping = new RehearsedSkipping(this.apollo, followsDataMasking, {
      missed: (watch, before, after) => this.missed("skipping", watch.query, before, after),
      compare: this.comparing("read", "skipping"),
    });
    this.apollo.followWatches(skipping);
    return skipping;
  }

  /** Apollo compares the two reads itself, and where we find them equal it must too. */
  private verifyBaseComparisons(installed: Installed): void {
    const add = (watch: Watch): void => {
      const isEqual = (optimistic: unknown, base: unknown): boolean => {
        const twins = this.twins?.of(Object(optimistic)) ?? [];
        const isEqualToUs =
          twins.some((twin) => installed.reading!.isSameInBase(twin)) || equalReads(optimistic, base);
        if (isEqualToUs && !equal(optimistic, base)) this.missed("lists", watch.query, base, optimistic);
        return false;
      };
      shortenBaseComparison(watch, { isSurelyEqual: () => false, isEqual });
    };
    this.apollo.followWatches({ add });
  }

  private verifyDelivery(comparesLists: boolean, skipping: RehearsedSkipping | undefined): void {
    this.apollo.replaceDelivery({
      isSame: (before, after, watch) => {
        const isSame = equal(before, after);
        if (comparesLists && isSame !== sameResult(before, after))
          this.missed("lists", watch.query, before, after);
        return isSame;
      },
      deliver: (watch, diff, lastDiff) =>
        skipping ? skipping.deliver(watch, diff, lastDiff) : watch.callback(diff, lastDiff),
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
    const walk = (visit: (watch: Watch) => void): void => {
      for (const watch of apollo.watches()) {
        if (queue.visitIfDue(watch, visit)) continue;
        const before = watch.lastDiff;
        read.clear();
        visit(watch);
        if (read.has(watch)) this.missed("watchQueue", watch.query, before?.result, watch.lastDiff?.result);
      }
      read.clear();
    };
    apollo.replaceWatchWalk({ walk });
  }
}
