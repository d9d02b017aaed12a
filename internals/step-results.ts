// What Apollo's reading steps hand each other, and the words in which they say that something is missing.
import type { FieldNode } from "graphql";
import type { Context, Data, ListRead, MissingTree, ObjectRead, StoreReader } from "./types.js";

const NO_ITEMS = { field: {}, array: [], context: {} } as unknown as ListRead;

/** A complete result in its wrapping, which differs between versions. */
export const completeResult = (reader: StoreReader, result?: unknown): object => ({
  ...reader.execSubSelectedArrayImpl(NO_ITEMS),
  result,
});

/** `complete` is any `completeResult`. Before 4.3, nothing looks at `dataState`. */
export const stepResult = (
  complete: object,
  result: object,
  missing: MissingTree | undefined,
  isEmpty: boolean,
): object =>
  missing
    ? { ...complete, result, missing, dataState: isEmpty ? "empty" : "partial" }
    : { ...complete, result };

export const danglingMessage = (id: string): string => `Dangling reference to missing ${id} object`;

/**
 * The message for each field. Releases describe an object without an id in different ways, so there Apollo is asked, and
 * may fail to give one.
 */
export function missingFieldMessages(
  reader: StoreReader,
  fields: FieldNode[],
  source: string | object,
  context: Context,
): unknown[] {
  if (typeof source === "string")
    return fields.map(({ name }) => `Can't find field '${name.value}' on ${source} object`);
  const read = { selectionSet: { selections: fields }, objectOrReference: source, context };
  try {
    const { missing } = reader.execSelectionSetImpl(read as unknown as ObjectRead);
    return fields.map(({ alias, name }) => (missing as Data | undefined)?.[(alias ?? name).value]);
  } catch {
    // A cyclic object, or one that lacks a key field. Apollo's step for the whole object meets the same error.
    return [];
  }
}
