import type { DocumentNode, FieldNode, SelectionSetNode } from "graphql";
import { around } from "./around.js";
import { spareWatchedResults } from "./memo-limits.js";
import type { Context, ListRead, ObjectRead, ReadContext, StoreReader } from "./types.js";

/** What is read of a value: a selection set, or for a list of scalars its field. */
export type Selected = SelectionSetNode | FieldNode;

export interface ReadStep {
  /**
   * Reads a reference, stored object or list. Gives a `completeResult`, or
   * else what `byApollo` gives, which reads this one level and comes back here for each value in it.
   */
  read(selected: Selected, value: unknown, context: ReadContext, byApollo: () => object): object;
  /** What `read` would give, if that is known without reading. */
  peek(selected: Selected, value: unknown, context: ReadContext): object | undefined;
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
  // Apollo 3 makes a canonized result from a plain one and the other way round, even across documents that share a
  // fragment. So from the first read with `canonizeResults` on, it reads all. What we had read serves until it changes.
  let hasCanonized = false;
  const readValue: ReadStep["read"] = (selected, value, context, byApollo) => {
    hasCanonized ||= !!context.canonizeResults;
    if (!hasCanonized) return step.read(selected, value, context, byApollo);
    return (context.canonizeResults ? undefined : step.peek(selected, value, context)) ?? byApollo();
  };
  const object = (read: ObjectRead): object =>
    readValue(read.selectionSet, read.objectOrReference, read.context, () => readObject(read));
  const list = (read: ListRead): object =>
    readValue(read.field.selectionSet ?? read.field, read.array, read.context, () => readList(read));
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
