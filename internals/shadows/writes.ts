import { equal } from "@wry/equality";
import type { DocumentNode } from "graphql";
import type { Apollo } from "../apollo.js";
import { around } from "../around.js";
import { isOptimistic } from "../store.js";
import type {
  Cache,
  MergeTree,
  StagedEntity,
  Store,
  StoreReader,
  StoreWriter,
  WriteContext,
} from "../types.js";
import type { Staging, WriteStep } from "../write-step.js";
import { observed, type OnOutcomes, outcomeOf } from "./outcome.js";

/** Our side's reader, and the objects that it would have given the app in place of one of Apollo's. */
export interface OurReads {
  reader: StoreReader;
  twinsOf(result: object): object[];
}

const viewOfMerges = (tree: MergeTree | undefined): unknown =>
  tree && {
    merge: tree.info?.merge,
    field: tree.info?.field.name.value,
    within: Object.fromEntries([...tree.map].map(([key, branch]) => [key, viewOfMerges(branch)])),
  };

/** An optimistic update keeps even the values that equal those beneath it. */
function hasEffect(store: Store, id: string, { storeObject, mergeTree }: StagedEntity): boolean {
  const stored = !mergeTree && !isOptimistic(store) && store.data[id];
  return !stored || Object.keys(storeObject).some((name) => !equal(stored[name], storeObject[name]));
}

const viewOfStaged = ({ incomingById, store }: WriteContext): unknown =>
  Object.fromEntries(
    [...incomingById]
      .filter(([id, staged]) => hasEffect(store, id, staged))
      .map(([id, { storeObject, mergeTree }]) => [
        id,
        { fields: storeObject, merges: viewOfMerges(mergeTree) },
      ]),
  );

/** Compares what each side would store. Only Apollo's is stored, so `merge` functions run once. */
export function shadowWrites(
  apollo: Apollo,
  start: (staging: Staging) => WriteStep,
  reads: OurReads | undefined,
  onOutcomes: OnOutcomes,
): void {
  const { cache } = apollo;
  const writer = cache.storeWriter;
  // A writer asks its reader which objects are results of its own, and does not store those again.
  const reader: Pick<StoreReader, "isFresh"> = reads
    ? {
        isFresh: (result, ...rest) =>
          reads.twinsOf(result).some((twin) => reads.reader.isFresh(twin, ...rest)),
      }
    : writer.reader;
  const Writer = writer.constructor as new (cache: Cache, reader: unknown, fragments: unknown) => StoreWriter;
  const ourWriter = new Writer(cache, reader, writer.fragments);
  apollo.replaceWriting(start, ourWriter);

  /** Set from the start of a write until its outermost step. */
  let starting: DocumentNode | undefined;
  around(writer, "writeToStore", (writeToStore, store, write) => {
    starting = write.query;
    return writeToStore(store, write);
  });
  around(writer, "processSelectionSet", (process, write) => {
    const query = starting;
    starting = undefined;
    if (!query) return process(write);
    const context = {
      ...write.context,
      written: Object.create(null),
      incomingById: new Map(),
      flavors: new Map(),
    };
    const ours = (): unknown => {
      ourWriter.processSelectionSet({ ...write, context, mergeTree: { map: new Map() } });
      return viewOfStaged(context);
    };
    return observed(
      () => process(write),
      () => viewOfStaged(write.context),
      (byApollo) => onOutcomes(query, byApollo, outcomeOf(ours)),
    );
  });
}
