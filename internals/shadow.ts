// For the diagnostics alone. A shadow runs a step of ours beside Apollo's own, whose outcome is the one that counts.
import type { Apollo } from "./apollo.js";
import { around, hasOwn } from "./around.js";
import type { CommitStep } from "./commit.js";
import { noop } from "./dependencies.js";
import { observableOf } from "./observer.js";
import { completeResult, type ReadStep, spareReader } from "./read-step.js";
import { baseOf } from "./store.js";
import type {
  Cache,
  Data,
  Diff,
  MergeTree,
  ObjectRead,
  QueryRead,
  StoreWriter,
  Watch,
  WriteContext,
} from "./types.js";
import type { Staging, WriteStep } from "./write-step.js";

/** Both outcomes of one step, each as plain data or as the message of what it threw. */
export type OnOutcomes = (query: QueryRead["query"] | undefined, byApollo: unknown, ours: unknown) => void;

/** Whatever our side would log, Apollo's has logged already. */
function outcomeOf(run: () => unknown): unknown {
  const { warn, error } = console;
  Object.assign(console, { warn: noop, error: noop });
  try {
    return run();
  } catch (thrown) {
    return { threw: (thrown as Error | undefined)?.message };
  } finally {
    Object.assign(console, { warn, error });
  }
}

/** Gives what Apollo's step gives, or throws what it throws, after `onOutcome` has seen it. */
function observed<Result>(
  run: () => Result,
  view: (result: Result) => unknown,
  onOutcome: (outcome: unknown) => void,
): Result {
  let result: Result;
  try {
    result = run();
  } catch (error) {
    onOutcome({ threw: (error as Error | undefined)?.message });
    throw error;
  }
  onOutcome(view(result));
  return result;
}

const viewOfDiff = ({ result, complete, missing }: Diff): unknown => ({
  result,
  complete,
  missing: [missing].flat().map((error) => (error as Data | undefined)?.missing),
});

export function shadowReads(apollo: Apollo, step: ReadStep, onOutcomes: OnOutcomes): void {
  const ourReader = spareReader(apollo.cache.storeReader);
  apollo.replaceReading(step, ourReader);
  around(apollo.cache.storeReader, "diffQueryAgainstStore", (diff, read) =>
    observed(
      () => diff(read),
      viewOfDiff,
      (byApollo) => {
        // No watch may come to depend on our read, which would wake it on our behalf.
        let ours: unknown;
        const call = () => (ours = outcomeOf(() => viewOfDiff(ourReader.diffQueryAgainstStore(read))));
        apollo.track(call, { invalidate: noop }).dispose();
        onOutcomes(read.query, byApollo, ours);
      },
    ),
  );
}

const viewOfMerges = (tree: MergeTree | undefined): unknown =>
  tree && {
    merge: tree.info?.merge,
    field: tree.info?.field.name.value,
    within: Object.fromEntries([...tree.map].map(([key, branch]) => [key, viewOfMerges(branch)])),
  };

const viewOfStaged = ({ incomingById }: WriteContext): unknown =>
  Object.fromEntries(
    [...incomingById].map(([id, { storeObject, mergeTree }]) => [
      id,
      { fields: storeObject, merges: viewOfMerges(mergeTree) },
    ]),
  );

/** Compares what each side would store. Only Apollo's is stored, so `merge` functions run once. */
export function shadowWrites(
  apollo: Apollo,
  start: (staging: Staging) => WriteStep,
  onOutcomes: OnOutcomes,
): void {
  const { cache } = apollo;
  const writer = cache.storeWriter;
  const Writer = writer.constructor as new (cache: Cache, reader: unknown, fragments: unknown) => StoreWriter;
  const ourWriter = new Writer(cache, writer.reader, writer.fragments);
  apollo.replaceWriting(start, ourWriter);

  /** Set from the start of a write until its outermost step. */
  let starting: QueryRead["query"] | undefined;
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

/** Checks each record of which we would have said that it changes nothing. */
export function shadowCommits({ cache }: Apollo, step: CommitStep, onOutcomes: OnOutcomes): void {
  const store = baseOf(cache.data);
  if (hasOwn(store, "merge") || cache.config.scalars) return;
  around(store, "merge", (merge, id, incoming) => {
    const existing = typeof id === "string" && typeof incoming === "object" ? store.data[id] : undefined;
    const isSkipped = existing && incoming && step.changesNothing(existing, incoming as Data);
    merge(id, incoming);
    if (isSkipped)
      onOutcomes(undefined, { [id as string]: store.data[id as string] }, { [id as string]: existing });
  });
}

/** Tells of each watch whose result Apollo reads again, as it does when something that the watch read has changed. */
export function onWatchRead({ cache }: Apollo, listener: (watch: Watch) => void): void {
  around(cache, "broadcastWatch", (broadcast, watch, options) => {
    listener(watch);
    broadcast(watch, options);
  });
}

/** Works on any Apollo Client 3 or 4. */
export const watchesOf = (cache: object): Iterable<Watch> => (cache as Cache).watches;

export const isQueryWatch = (watch: Watch): boolean => !!observableOf(watch);

/** The key under which the watch's reads are remembered. Apollo makes it as a read starts, where this stops. */
export function variablesKeyOf({ cache }: Apollo, { query, variables }: Watch): string {
  const reader = spareReader(cache.storeReader);
  let key = "";
  const stop = ({ context }: ObjectRead): object => {
    key = context.varString;
    return completeResult(reader, {});
  };
  reader.executeSelectionSet = stop as typeof reader.executeSelectionSet;
  const serialized = cache.serializeVariables ? cache.serializeVariables(query, variables) : variables;
  reader.diffQueryAgainstStore({ store: cache.data, query, variables: serialized });
  return key;
}
