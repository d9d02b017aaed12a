// An offset list is stored as an array, so that `cache.modify` can filter it or add to it, with one marker
// for each stretch that was never loaded. Unlike holes, markers survive JSON and differ from null items.
import { idOf, itemsAfter } from "./policy.js";
import { isObject } from "./values.js";

interface Gap {
  /** How many items are missing, or null for all the rest. A list without such a gap has reached its end. */
  __gap: number | null;
  /** The items before this gap are the server's answer to a request without a limit. */
  unlimited?: true;
}

export type List = readonly unknown[];

export interface OffsetWindow {
  offset: number;
  /** Infinity when none was given. */
  limit: number;
}

const UNKNOWN: Gap = { __gap: null };

const isGap = (entry: unknown): entry is Gap => isObject(entry) && "__gap" in entry;
const widthOf = (entry: unknown): number => (isGap(entry) ? (entry["__gap"] ?? Infinity) : 1);
const lengthOf = (list: List): number => list.reduce((sum: number, entry) => sum + widthOf(entry), 0);

/** The entries for positions `from` up to `to`, with the gaps at either side trimmed to fit. */
function cut(list: List, from: number, to: number): unknown[] {
  const entries: unknown[] = [];
  let position = 0;
  for (const entry of list) {
    if (position >= to) break;
    const end = position + widthOf(entry);
    const width = Math.min(end, to) - Math.max(position, from);
    if (width > 0) entries.push(isGap(entry) && width < Infinity ? { ...entry, __gap: width } : entry);
    position = end;
  }
  return entries;
}

/** The window's items, or nothing if a part of it was never loaded. */
export function readWindow(list: List, { offset, limit }: OffsetWindow): unknown[] | undefined {
  const items = cut(list, offset, offset + limit);
  const index = items.findIndex(isGap);
  if (index < 0) return items;
  return index > 0 && limit === Infinity && (items[index] as Gap).unlimited
    ? items.slice(0, index)
    : undefined;
}

/** Whether any item lies at `position` or beyond, if that is known. */
export function continuesAt(list: List, position: number): boolean | undefined {
  const rest = cut(list, position, Infinity);
  return rest.length ? rest.some((entry) => !isGap(entry)) || undefined : false;
}

export function writeWindow(
  stored: List | undefined,
  page: List,
  { offset, limit }: OffsetWindow,
  isLast = page.length < (limit < Infinity ? limit : 1),
): List {
  const end = offset + page.length;
  let list = stored ?? [UNKNOWN];
  if (!isLast && page.length && lengthOf(list) < end) list = [...list, UNKNOWN];
  const head = cut(list, 0, offset);
  if (page.length && lengthOf(head) < offset) head.push({ __gap: offset - lengthOf(head) });
  if (isLast) return [...head, ...page];

  const covered = cut(list, offset, end).flatMap((entry) =>
    isGap(entry) ? Array.from({ length: widthOf(entry) }, () => ({ __gap: 1 })) : [entry],
  );
  const tail = itemsAfter(page, [...covered, ...cut(list, end, Infinity)], idOf) ?? [UNKNOWN];
  if (limit < Infinity || !tail.length) return [...head, ...page, ...tail];
  // This may be the whole list or the server's own page, so items that used to follow are in doubt.
  const [gap, ...rest] = isGap(tail[0]) ? tail : [UNKNOWN];
  return [...head, ...page, { ...(gap as Gap), unlimited: true }, ...rest];
}
