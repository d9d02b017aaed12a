import type { Apollo } from "../apollo.js";
import { around } from "../around.js";
import { type ReadStep, spareReader } from "../read-step.js";
import type { Data, Diff, StoreReader, Watch } from "../types.js";
import { observed, type OnOutcomes, outcomeOf } from "./outcome.js";

const viewOfDiff = ({ result, complete, missing }: Diff): unknown => ({
  result,
  complete,
  missing: [missing].flat().map((error) => (error as Data | undefined)?.missing),
});

/** Gives the reader that has `step` in it, and shares no memo with Apollo's. */
export function shadowReads(apollo: Apollo, step: ReadStep, onOutcomes: OnOutcomes): StoreReader {
  const ourReader = spareReader(apollo.cache.storeReader);
  apollo.replaceReading(step, ourReader);
  around(apollo.cache.storeReader, "diffQueryAgainstStore", (diff, read) =>
    observed(
      () => diff(read),
      viewOfDiff,
      (byApollo) => {
        // No watch may come to depend on our read, which would wake it on our behalf.
        let ours: unknown;
        const call = (): void => {
          ours = outcomeOf(() => viewOfDiff(ourReader.diffQueryAgainstStore(read)));
        };
        apollo.tracker.run(call)?.dispose();
        onOutcomes(read.query, byApollo, ours);
      },
    ),
  );
  return ourReader;
}

/** Whether Apollo's step has had to read anything in the reader, which can renew objects. */
export const hasFallenBack = ({ executeSelectionSet }: StoreReader): boolean =>
  executeSelectionSet.options.cache.size > 0;

export function isStoredEntity({ cache }: Apollo, result: Data): boolean {
  const id = outcomeOf(() => !Array.isArray(result) && cache.policies.identify(result, {})[0]);
  return typeof id === "string" && !!cache.optimisticData.lookup(id);
}

/** Tells of each watch whose result Apollo reads again, as it does when something that the watch read has changed. */
export function onWatchRead({ cache }: Apollo, listener: (watch: Watch) => void): void {
  around(cache, "broadcastWatch", (broadcast, watch, options) => {
    listener(watch);
    broadcast(watch, options);
  });
}
