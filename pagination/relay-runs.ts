// Cursors cannot be compared, so a connection is known as runs: stretches of consecutive items, with gaps of
// unknown size between them. Everything here pages forward; backward paging is the same on mirrored runs.
import { isEvicted, idOf, itemsAfter, mayBeSame, type Helpers } from "./items.js";
import type { Fields } from "./values.js";

/** An edge or a node, with its cursor if a page has told it. An empty cursor is one that proved wrong. */
export type Item = Fields & { __cursor?: string };

export interface Run {
  items: readonly Item[];
  /** The cursors just outside the run. */
  after?: string;
  before?: string;
  /** Undefined while unknown. */
  hasPrevious?: boolean;
  hasNext?: boolean;
}

export type Position = [run: Run, index: number];

export interface ItemAccess extends Helpers {
  nodeOf(item: Item): unknown;
  /** The id of the item's node, where that occurs only once in the list. */
  uniqueId(item: Item): string | undefined;
}

export const mirror = ({ items, after, before, hasPrevious, hasNext }: Run): Run => ({
  items: [...items].reverse(),
  after: before,
  before: after,
  hasPrevious: hasNext,
  hasNext: hasPrevious,
});

export const cursorOf = (item: Item | undefined): string | undefined => item?.["__cursor"] || undefined;

export const isLive = (item: Item, access: ItemAccess): boolean =>
  !isEvicted(item, access) && !isEvicted(access.nodeOf(item), access);

const cursorLists = /* @__PURE__ */ new WeakMap<readonly Item[], (string | undefined)[]>();

/** Searching these is many times faster than searching the items, which each page on show does. */
const cursorsOf = (items: readonly Item[]): (string | undefined)[] =>
  cursorLists.get(items) ?? cursorLists.set(items, items.map(cursorOf)).get(items)!;

/** The newest run that knows what comes after the cursor, or else one that ends there; and the place in it. */
export function locate(runs: readonly Run[], after: string | undefined): Position | undefined {
  const places = runs.flatMap((run): Position[] => {
    if (after === undefined ? run.hasPrevious === false : run.after === after) return [[run, 0]];
    const index = after === undefined ? -1 : cursorsOf(run.items).indexOf(after);
    return index < 0 ? [] : [[run, index + 1]];
  });
  return places.find(([run, index]) => index < run.items.length || run.hasNext === false) ?? places[0];
}

export function locateNode(runs: readonly Run[], id: string, access: ItemAccess): Position | undefined {
  for (const run of runs) {
    const index = run.items.findIndex((item) => idOf(access.nodeOf(item)) === id);
    if (index >= 0) return [run, index];
  }
  return undefined;
}

/** Up to `count` items from the position on. Fewer, unless `hasNext` is false, mean that a gap follows. */
export function readRun([run, start]: Position, count: number, access: ItemAccess): Run {
  const page = { items: [] as Item[], hasNext: run.hasNext };
  for (let index = start; index < run.items.length; index++) {
    const item = run.items[index]!;
    if (!isLive(item, access)) continue;
    if (page.items.length === count) return { ...page, hasNext: true };
    page.items.push(item);
  }
  return page;
}

/** Lays `page` over `old`, which starts at the same place, and keeps what still follows. */
function overlay(page: Run, old: Run, access: ItemAccess): Run {
  const identify = (item: Item): string | undefined => idOf(access.nodeOf(item));
  const known = old.items.filter((item) => isLive(item, access));
  // Cursors that are positions go stale when items move.
  const cursors = new Set(page.items.map(cursorOf).filter(Boolean));
  const isUnmoved = page.items.every((item, index) => {
    const previous = known[index];
    const hasLostCursor = cursors.has(cursorOf(previous)) && cursorOf(previous) !== cursorOf(item);
    return !previous || (mayBeSame(identify(previous), identify(item)) && !hasLostCursor);
  });
  const items = page.items.map((item, index) => {
    const previous = known[index];
    // Another query may have learnt this item's cursor, or selected more of its edge.
    const cursor = index === known.length ? old.before : cursorOf(previous);
    const isSame =
      previous && identify(item) && identify(previous) === identify(item) && idOf(previous) === idOf(item);
    return {
      ...(isSame && previous),
      ...item,
      __cursor: cursorOf(item) ?? (isUnmoved && !cursors.has(cursor) ? cursor : undefined),
    };
  });
  const tail = page.hasNext === false ? undefined : itemsAfter(page.items, known, identify);
  if (!tail || tail.some((item) => cursors.has(cursorOf(item)))) return { ...page, items };
  const [next, ...rest] = tail;
  if (next) {
    items.push({ ...next, __cursor: cursorOf(next) ?? page.before });
    return { ...page, items: [...items, ...rest], before: old.before, hasNext: old.hasNext };
  }
  if (items.length > known.length) return { ...page, items };
  return { ...page, items, before: page.before ?? old.before, hasNext: page.hasNext ?? old.hasNext };
}

/** Where in `run` the run `next` begins, going by its cursor or else its first node; or -1. */
function startOf(next: Run, run: Run, access: ItemAccess): number {
  const index = next.after === undefined ? -1 : run.items.findIndex((item) => cursorOf(item) === next.after);
  if (index >= 0) return index + 1;
  if (run.before !== undefined && run.before === cursorOf(next.items[0])) return run.items.length;
  const first = next.items[0] && idOf(access.nodeOf(next.items[0]));
  return first ? run.items.findIndex((item) => idOf(access.nodeOf(item)) === first) : -1;
}

/** The first `length` items of `run`, the last of which has `cursor`, and then `rest`. */
function splice(run: Run, length: number, cursor: string | undefined, rest: Run): Run {
  const head = run.items.slice(0, length);
  const last = head.pop();
  if (last) head.push({ ...last, __cursor: cursorOf(last) ?? cursor });
  const after = last || run.hasPrevious === false ? run.after : (run.after ?? cursor);
  return { ...rest, items: [...head, ...rest.items], after, hasPrevious: run.hasPrevious };
}

/** A page whose cursor no run knows may still begin at a node that one holds, after an item without a cursor. */
function locateByNode(runs: readonly Run[], page: Run, access: ItemAccess): Position | undefined {
  for (const run of page.after === undefined ? [] : runs) {
    const index = startOf(page, run, access);
    if (index > 0 && !cursorOf(run.items[index - 1])) return [run, index];
  }
  return undefined;
}

/** `run`, continued by each of `others` whose start it reaches, and then those that it does not. */
function joinFollowing(run: Run, others: readonly Run[], access: ItemAccess): Run[] {
  for (const next of others) {
    const at = startOf(next, run, access);
    if (at < 0) continue;
    const rest = overlay({ ...run, items: run.items.slice(at) }, next, access);
    return joinFollowing(
      splice(run, at, next.after, rest),
      others.filter((other) => other !== next),
      access,
    );
  }
  return [run, ...others];
}

/**
 * Puts a page where its `after` cursor says. The run that holds it comes first in the result.
 * A page that `mayBeAll` of the rest replaces whatever followed it.
 */
export function writeRun(runs: readonly Run[], page: Run, access: ItemAccess, mayBeAll: boolean): Run[] {
  const found = locate(runs, page.after) ?? locateByNode(runs, page, access);
  let run = page;
  if (found) {
    const [old, start] = found;
    const items = old.items.slice(start);
    const isCut = mayBeAll && items.length > page.items.length;
    const known = isCut ? { items: items.slice(0, page.items.length) } : { ...old, items };
    run = splice(old, start, page.after, overlay(page, known, access));
  }
  const joined = joinFollowing(
    run,
    runs.filter((other) => other !== found?.[0]),
    access,
  );
  const [mirrored, ...others] = joined.map(mirror);
  return joinFollowing(mirrored!, others, access).map(mirror);
}
