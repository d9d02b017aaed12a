// An offset list is stored as an array, so that `cache.modify` can filter it or add to it, with one marker
// for each stretch that was never loaded. Unlike holes, markers survive JSON and differ from null items.
import { idOf, isEvicted, itemsAfter, type Helpers } from "./items.js";
import { isObject } from "./values.js";

interface Gap {
  /** How many items are missing, or null for all the rest. A list without such a gap has reached its end. */
  __gap: number | null;
  /** The items before this gap are the server's answer to a request without a limit. */
  unlimited?: true;
  /** The position up to which pages had been loaded. Places before it are empty only because the app removed items. */
  reached?: number;
  /** The largest limit that those pages had. */
  pageSize?: number;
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

const intact = /* @__PURE__ */ new WeakMap<List, { length: number; evictions: number }>();

/**
 * How many items the list starts with before any gap or evicted item, or 0 if that is not known. Each page on show reads
 * its window again when the list grows, and with this they need not all look through the items before it.
 */
export function intactLength(list: List, helpers: Helpers): number {
  const { evictions } = helpers;
  if (evictions === undefined) return 0;
  if (intact.get(list)?.evictions !== evictions) {
    const index = list.findIndex((entry) => isGap(entry) || isEvicted(entry, helpers));
    intact.set(list, { length: index < 0 ? list.length : index, evictions });
  }
  return intact.get(list)!.length;
}

/**
 * The window's items, or nothing if a part of it was never loaded. Where the app has removed items from a window that
 * is wider than any page, it is shown short, as the server might refuse a request for all of it.
 */
export function readWindow(list: List, { offset, limit }: OffsetWindow): unknown[] | undefined {
  const items: unknown[] = [];
  let position = offset;
  for (const entry of cut(list, offset, offset + limit)) {
    position += widthOf(entry);
    if (!isGap(entry)) items.push(entry);
    else if (limit === Infinity && entry.unlimited && items.length) return items;
    else if (!(position <= entry.reached! && limit > entry.pageSize!)) return undefined;
  }
  return items;
}

/** Notes how far a list of several pages has been loaded. */
export function withReach(list: List, limit: number): List {
  const [items, rest] = [list.slice(0, -1), list[list.length - 1]];
  if (!isGap(rest) || rest["__gap"] !== null) return list;
  const [reached, pageSize] = [
    Math.max(lengthOf(items), rest.reached ?? 0),
    Math.max(limit, rest.pageSize ?? 0),
  ];
  return reached > pageSize ? [...items, { ...rest, reached, pageSize }] : list;
}

/** The window's items up to the first that was never loaded. */
export function readKnown(list: List, { offset, limit }: OffsetWindow): unknown[] {
  const items = cut(list, offset, offset + limit);
  const index = items.findIndex(isGap);
  return index < 0 ? items : items.slice(0, index);
}

/** Whether any item lies at `position` or beyond, if that is known. */
export function continuesAt(list: List, position: number): boolean | undefined {
  const rest = cut(list, position, Infinity);
  return rest.length ? rest.some((entry) => !isGap(entry)) || undefined : false;
}

/** Puts `items` in place of the `count` at the offset, and takes both sets out of the rest of the list. */
export function replaceItems(
  list: List,
  offset: number,
  count: number,
  items: List,
  identify: typeof idOf,
): List {
  const edited = new Set([...items, ...cut(list, offset, offset + count)].map(identify).filter(Boolean));
  const others = (part: List): List => part.filter((entry) => !edited.has(identify(entry)));
  return [...others(cut(list, 0, offset)), ...items, ...others(cut(list, offset + count, Infinity))];
}

export function writeWindow(
  stored: List | undefined,
  page: List,
  { offset, limit }: OffsetWindow,
  hasMore: boolean | undefined,
): List {
  const isLast = !(hasMore ?? page.length >= (limit < Infinity ? limit : 1));
  const end = offset + page.length;
  let list = stored ?? [UNKNOWN];
  if (!isLast && page.length && lengthOf(list) < end + (hasMore ? 1 : 0)) list = [...list, UNKNOWN];
  const head = cut(list, 0, offset);
  if (page.length && lengthOf(head) < offset) head.push({ __gap: offset - lengthOf(head) });
  if (isLast) return [...head, ...page];

  const covered = cut(list, offset, end).flatMap((entry) =>
    isGap(entry) ? Array.from({ length: widthOf(entry) }, () => ({ ...entry, __gap: 1 })) : [entry],
  );
  const tail = itemsAfter(page, [...covered, ...cut(list, end, Infinity)], idOf) ?? [UNKNOWN];
  if (limit < Infinity || !tail.length) return [...head, ...page, ...tail];
  // This may be the whole list or the server's own page, so items that used to follow are in doubt.
  const [gap, ...rest] = isGap(tail[0]) ? tail : [UNKNOWN];
  return [...head, ...page, { ...(gap as Gap), unlimited: true }, ...rest];
}
