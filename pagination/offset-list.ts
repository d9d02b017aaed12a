// An offset list is stored as an array, so that `cache.modify` can filter it or add to it, with one marker
// for each stretch that was never loaded. Unlike holes, markers survive JSON and differ from null items.
import { idOf, isEvicted, itemsAfter, type Helpers } from "./items.js";
import type { Row, Start, Stretch } from "./paging.js";
import { isObject } from "../runtime/values.js";

interface Gap {
  /** How many items are missing, or null for all the rest. A list without such a gap has reached its end. */
  __gap: number | null;
  /** The items before this gap are the server's answer to a request without a limit. */
  unlimited?: true;
  /** The item that was here turned up in a fresher page. Another has its place, and nobody has seen that one. */
  vacated?: true;
}

export type List = readonly unknown[];

export interface OffsetWindow {
  offset: number;
  /** Infinity when none was given. */
  limit: number;
}

const UNKNOWN: Gap = { __gap: null };

const isGap = (entry: unknown): entry is Gap => isObject(entry) && "__gap" in entry;
const isVacated = (entry: unknown): boolean => isGap(entry) && !!entry.vacated;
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

/**
 * An evicted item counts as deleted, so the items after it move up as they did on the server. The result stops after
 * the first item that reaches `length`.
 */
export function withoutEvicted(list: List, helpers: Helpers, length = Infinity): List {
  const live: unknown[] = [];
  let position = 0;
  for (const entry of list) {
    if (isEvicted(entry, helpers)) continue;
    live.push(entry);
    position += widthOf(entry);
    if (position >= length && !isGap(entry)) break;
  }
  return live;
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

/** The window's items up to the first that was never loaded. */
export function readKnown(list: List, { offset, limit }: OffsetWindow): unknown[] {
  const items = cut(list, offset, offset + limit);
  const index = items.findIndex(isGap);
  return index < 0 ? items : items.slice(0, index);
}

/** Vacated places are passed over: on a busy feed, filling one vacates another, all the way to the top. */
export function stretchOf(list: List, { backward, from }: Start, identify: typeof idOf): Stretch {
  const entries = backward ? cut(list, 0, from as number).reverse() : cut(list, from as number, Infinity);
  let position = backward ? lengthOf(entries) : (from as number);
  const rows: Row[] = [];
  for (const item of entries) {
    if (isGap(item) && !item.vacated) return { rows, isEnded: false, resumeAt: position };
    position += backward ? -1 : 1;
    if (!isGap(item)) rows.push({ item, id: identify(item), next: position });
  }
  return { rows, isEnded: true };
}

/** Whether any item lies at `position` or beyond, if that is known. */
export function continuesAt(list: List, position: number): boolean | undefined {
  const rest = cut(list, position, Infinity);
  return rest.length ? rest.some((entry) => !isGap(entry)) || undefined : false;
}

/** Puts `items` in place of the `count` at the offset. Those that come from elsewhere in the list have moved. */
export function replaceItems(
  list: List,
  offset: number,
  count: number,
  items: List,
  identify: typeof idOf,
): List {
  const moved = new Set(items.map(identify).filter(Boolean));
  const others = (part: List): List => part.filter((entry) => !moved.has(identify(entry)));
  return [...others(cut(list, 0, offset)), ...items, ...others(cut(list, offset + count, Infinity))];
}

/** Takes the items of a fresh page out of wherever else they are. Positions stay as the server counts them. */
export function vacate(list: List, page: List, offset: number): List {
  const fresh = new Set(page.map(idOf).filter(Boolean));
  let position = 0;
  return list.map((entry) => {
    const isInPage = position >= offset && position < offset + page.length;
    position += widthOf(entry);
    return !isInPage && fresh.has(idOf(entry)) ? { __gap: 1, vacated: true } : entry;
  });
}

function tailAfter(page: List, old: List): List {
  const tail = itemsAfter(page, old, idOf) ?? [UNKNOWN];
  // Items that push the tail down may be the very ones that its vacated places stand for.
  const doubtful = tail.length === old.length - page.length ? -1 : tail.findIndex(isVacated);
  return doubtful < 0 ? tail : [...tail.slice(0, doubtful), UNKNOWN];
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
    isGap(entry) ? Array.from({ length: widthOf(entry) }, () => ({ ...entry, __gap: 1 })) : [entry],
  );
  const tail = tailAfter(page, [...covered, ...cut(list, end, Infinity)]);
  if (limit < Infinity || !tail.length) return [...head, ...page, ...tail];
  // This may be the whole list or the server's own page, so items that used to follow are in doubt.
  const [gap, ...rest] = isGap(tail[0]) ? tail : [UNKNOWN];
  return [...head, ...page, { ...(gap as Gap), unlimited: true }, ...rest];
}
