import type { DocumentNode, FieldNode, SelectionSetNode } from "graphql";
import { around } from "./around.js";
import { spareWatchedResults } from "./memo-limits.js";
import type { Context, ListRead, Memoised, ObjectRead, ReadContext, StoreReader } from "./types.js";

/** What is read of a value: a selection set, or for a list of scalars its field. */
export type Selected = SelectionSetNode | FieldNode;

export interface ReadStep {
  /**
   * Reads a reference, stored object or list. Gives a `stepResult`, or
   * else what `byApollo` gives, which reads this one level and comes back here for each value in it.
   */
  read(selected: Selected, value: unknown, context: ReadContext, byApollo: () => object): object;
  /** What `read` would give, if that is known without reading. */
  peek(selected: Selected, value: unknown, context: ReadContext): object | undefined;
  /** Whether `result` is what a read of the entity would give now. Apollo does not write such a result back. */
  isCurrent(result: object, id: string, selectionSet: SelectionSetNode, context: Context): boolean;
}

/** The most results that the app lets Apollo remember. */
export const memoLimitOf = (reader: StoreReader): number => reader.executeSelectionSet.options.max;

/** A reader that is configured like `reader`, and shares nothing with it. */
export function spareReader(reader: StoreReader): StoreReader {
  const spare = new (reader.constructor as new (config: object) => StoreReader)(reader.config);
  spareWatchedResults(spare);
  return spare;
}

/** Apollo also looks at the members of its memoised functions, of which `size` is a getter. */
function standInFor<Original extends Memoised>(original: Original, replacement: object): Original {
  const size = Object.getOwnPropertyDescriptor(original, "size") ?? {};
  return Object.defineProperty(Object.assign(replacement, original), "size", size) as Original;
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
  reader.executeSelectionSet = Object.assign(standInFor(readObject, object), { peek });
  reader.executeSubSelectedArray = standInFor(readList, list);

  const { isFresh } = reader;
  reader.isFresh = (result, parent, set, context) =>
    step.isCurrent(result, parent.__ref, set, context) || isFresh.call(reader, result, parent, set, context);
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
    spare ??= addSpare(reader);
    return spare.diffQueryAgainstStore(read);
  });
}

function addSpare(reader: StoreReader): StoreReader {
  const spare = spareReader(reader);
  around(reader, "isFresh", (isFresh, ...args) => isFresh(...args) || spare.isFresh(...args));
  return spare;
}
