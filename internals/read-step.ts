import type { DocumentNode, SelectionSetNode } from "graphql";
import { around } from "./around.js";
import { spareWatchedResults } from "./memo-limits.js";
import { hasNoOptimisticData } from "./store.js";
import type { Cache, Context, ListRead, ObjectRead, QueryRead, ReadContext, StoreReader } from "./types.js";

export interface ReadStep {
  /**
   * Reads a reference, stored object or list; a list of scalars has no selection set. Gives a `completeResult`, or
   * else what `byApollo` gives, which reads this one level and comes back here for each value in it.
   */
  read(
    selectionSet: SelectionSetNode | undefined,
    value: unknown,
    context: ReadContext,
    byApollo: () => object,
  ): object;
  /** What `read` would give, if that is known without reading. */
  peek(selectionSet: SelectionSetNode | undefined, value: unknown, context: ReadContext): object | undefined;
  /** Whether `result` is what a read of the entity would give now. Apollo does not write such a result back. */
  isCurrent(result: object, id: string, selectionSet: SelectionSetNode, context: Context): boolean;
}

const NO_ITEMS = { field: {}, array: [], context: {} } as unknown as ListRead;

/** A complete result in the wrapping that Apollo's steps hand each other, which differs between versions. */
export const completeResult = (reader: StoreReader, result: unknown): object => ({
  ...reader.execSubSelectedArrayImpl(NO_ITEMS),
  result,
});

/** The most results that the app lets Apollo remember. */
export const memoLimitOf = (reader: StoreReader): number => reader.executeSelectionSet.options.max;

/** A reader that is configured like `reader`, and shares nothing with it. */
export function spareReader(reader: StoreReader): StoreReader {
  const spare = new (reader.constructor as new (config: object) => StoreReader)(reader.config);
  spareWatchedResults(spare);
  return spare;
}

export function replaceReadStep(reader: StoreReader, step: ReadStep): void {
  const { executeSelectionSet: readObject, executeSubSelectedArray: readList } = reader;
  // Apollo 3 makes a canonized result from a plain one and the other way round, so it reads both kinds of a document
  // that has been read with `canonizeResults`. What we had read before serves until it changes.
  const canonized = new WeakSet<DocumentNode>();
  const readValue: ReadStep["read"] = (set, value, context, byApollo) => {
    if (context.canonizeResults) {
      canonized.add(context.query);
      return byApollo();
    }
    if (canonized.has(context.query)) return step.peek(set, value, context) ?? byApollo();
    return step.read(set, value, context, byApollo);
  };
  const object = (read: ObjectRead): object =>
    readValue(read.selectionSet, read.objectOrReference, read.context, () => readObject(read));
  const list = (read: ListRead): object =>
    readValue(read.field.selectionSet, read.array, read.context, () => readList(read));
  const peek: typeof readObject.peek = (set, value, context, isCanonized) =>
    readObject.peek(set, value, context, isCanonized) ??
    (context.canonizeResults ? step.peek(set, value, context) : undefined);
  // Apollo also reads `size` on its memoised functions.
  reader.executeSelectionSet = Object.setPrototypeOf(Object.assign(object, { peek }), readObject);
  reader.executeSubSelectedArray = Object.setPrototypeOf(list, readList);

  around(
    reader,
    "isFresh",
    (isFresh, result, parent, selectionSet, context) =>
      step.isCurrent(result, parent.__ref, selectionSet, context) ||
      isFresh(result, parent, selectionSet, context),
  );
  if (reader.prunePartialBoundaries) leaveIncrementalReads(reader);
}

const isIncrementalSet = ({ selections }: SelectionSetNode): boolean =>
  selections.some(
    (selection) =>
      selection.directives?.some(({ name }) => name.value === "defer" || name.value === "stream") ||
      ("selectionSet" in selection && selection.selectionSet && isIncrementalSet(selection.selectionSet)),
  );

export const isIncremental = ({ definitions }: DocumentNode): boolean =>
  definitions.some((definition) => "selectionSet" in definition && isIncrementalSet(definition.selectionSet));

/** From 4.3 on, `@defer` and `@stream` need notes on each object that only Apollo's reader takes. */
function leaveIncrementalReads(reader: StoreReader): void {
  const verdicts = new WeakMap<DocumentNode, boolean>();
  // Its memos hold none of our results, which lack those notes.
  let spare: StoreReader | undefined;
  around(reader, "diffQueryAgainstStore", (diff, read) => {
    if (!verdicts.has(read.query)) verdicts.set(read.query, isIncremental(read.query));
    if (!verdicts.get(read.query)) return diff(read);
    spare ??= spareReader(reader);
    return spare.diffQueryAgainstStore(read);
  });
  around(reader, "isFresh", (isFresh, ...args) => isFresh(...args) || !!spare?.isFresh(...args));
}

/**
 * On each update, Apollo 4 reads a query from the optimistic store, reads it again from the base store and compares
 * the two. With no optimistic data, the second read gets the objects of the first, which compare at no cost.
 *
 * Any other read of the base store keeps objects of its own, since Apollo knows those by identity when they are
 * written back.
 */
export function shareSecondRead(cache: Cache, reader: StoreReader): void {
  let previous: QueryRead | undefined;
  around(reader, "diffQueryAgainstStore", (diff, read) => {
    const first = previous;
    previous = read;
    const isSecond =
      first?.store === cache.optimisticData &&
      read.store === cache.data &&
      read.query === first.query &&
      read.variables === first.variables &&
      read.variables &&
      read.returnPartialData &&
      !cache.txCount &&
      hasNoOptimisticData(cache.data, cache.optimisticData);
    return diff(isSecond ? { ...read, store: cache.optimisticData } : read);
  });
}
