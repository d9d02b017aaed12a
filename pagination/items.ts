// Telling the items of stored lists apart, and lining a fresh page up with them.
import type { FieldFunctionOptions } from "./apollo-types.js";
import { isObject, type Fields } from "./values.js";

export type Helpers = Pick<FieldFunctionOptions, "canRead" | "readField" | "fieldName"> & {
  /** Changes whenever an entity may have gone. Undefined while optimistic updates can take some away too. */
  evictions?: number | undefined;
};

export const idOf = (item: unknown): string | undefined =>
  isObject(item) ? (item["__ref"] as string | undefined) : undefined;

export const isEvicted = (item: unknown, { canRead }: Helpers): boolean =>
  !!idOf(item) && !canRead(item as Fields);

/** Items without ids cannot be told apart, so they count as unmoved. */
export const mayBeSame = (a: string | undefined, b: string | undefined): boolean => !a || !b || a === b;

/**
 * What follows a fresh `page`, given the `old` items from the same place on. If items were added or
 * reordered, the old list resumes after the page's last item. If that one is new here, nothing is known.
 */
export function itemsAfter<Item>(
  page: readonly Item[],
  old: readonly Item[],
  identify: (item: Item) => string | undefined,
): Item[] | undefined {
  const ids = page.map(identify);
  const covered = old.slice(0, page.length).map(identify);
  if (covered.every((id, index) => mayBeSame(id, ids[index]))) return old.slice(page.length);
  const last = covered.findIndex((id) => id && id === ids[ids.length - 1]);
  const moved = new Set(ids.filter(Boolean));
  return last < 0 ? undefined : old.slice(last + 1).filter((item) => !moved.has(identify(item)));
}
