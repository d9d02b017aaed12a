import { equal } from "@wry/equality";
import { type Apollo, shortenBaseComparison } from "../internals/index.js";
import { Namesakes } from "./namesakes.js";
import type { Layers } from "./options.js";
import { Reading } from "./reading/index.js";
import { equalReads, sameResult } from "./same-result.js";
import { Skipping } from "./skipping/index.js";
import { WatchQueue } from "./watch-queue.js";
import { Normalizer } from "./writing/normalizer.js";
import { holdsAll } from "./writing/unchanged.js";

/** The layers that have state of their own, where they are on. */
export interface Installed {
  reading?: Reading;
  skipping?: Skipping;
}

export function installLayers(apollo: Apollo, layers: Layers, followsDataMasking: boolean): Installed {
  const installed: Installed = {};
  apollo.withEachReader(() => {
    if (layers.writing) {
      apollo.replaceWriting((staging) => new Normalizer(apollo, staging));
      apollo.shortenCommits(holdsAll);
    }
    if (layers.reading || layers.watchQueue) apollo.liftMemoLimits();
    if (layers.reading) {
      installed.reading = new Reading(apollo, layers.lists);
      apollo.replaceReading(installed.reading);
    }
  });

  const baseComparison = {
    isSurelyEqual: (result: unknown) => !!installed.reading?.isSameInBase(result),
    isEqual: equalReads,
  };
  if (layers.skipping) {
    installed.skipping = new Skipping(apollo, followsDataMasking, baseComparison);
    apollo.followWatches(installed.skipping);
  }

  // Listeners run last to first, so skipping wraps this and can take its own wrapper off again.
  // The check of behaviour has no client, and so cannot try this on a release that the tests have not seen.
  if (layers.lists && apollo.isTested())
    apollo.followWatches({ add: (watch) => shortenBaseComparison(watch, baseComparison) });

  const hasStockDelivery = apollo.isStock("broadcastWatch");
  if ((layers.lists || layers.skipping) && hasStockDelivery) {
    apollo.replaceDelivery({
      isSame: layers.lists ? sameResult : equal,
      deliver(watch, diff, lastDiff) {
        if (!installed.skipping?.announce(watch, diff, lastDiff)) watch.callback(diff, lastDiff);
      },
    });
  }

  if (layers.watchQueue) installQueue(apollo, installed, hasStockDelivery);
  return installed;
}

function installQueue(apollo: Apollo, installed: Installed, hasStockDelivery: boolean): void {
  const namesakes = new Namesakes(apollo);
  const queue = new WatchQueue(apollo.guards(), namesakes);
  apollo.withEachReader(() => {
    queue.reset();
    if (installed.reading && hasStockDelivery && apollo.isTested()) {
      installed.reading.onNamesake = (memo) => namesakes.add(memo, queue);
    }
  });
  apollo.followWatches(queue);
  apollo.replaceWatchWalk(queue);
}
