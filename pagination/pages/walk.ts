// Follows a list from page to page through what the cache and the queries have, without fetching or changing anything.
import type { Address, Content, Direction, Layout, Row } from "./layout.js";
import { haveSameIds } from "./rows.js";
import type { Side } from "./side.js";

export interface Source {
  /** Nothing if a part of the page is missing. */
  page(address: Address, optimistic: boolean): Content | undefined;
  /** The first `size` rows from the page's start on, under a field policy. Fewer if the list is known to stop short. */
  rows(address: Address, direction: Direction, size: number, optimistic: boolean): Row[] | undefined;
  /** False for a row that is evicted, if only optimistically. */
  exists(row: Row): boolean;
  hasOptimisticUpdates: boolean;
  /** The pages that have a query. */
  open: readonly Address[];
}

export interface Step {
  address: Address;
  /** Without optimistic updates. */
  content: Content | undefined;
}

export interface Walk {
  /** Only the last can lack its content or rows. */
  steps: Step[];
  /** How many of them bring something new. */
  pageCount: number;
  /** How many different rows they hold. */
  rowCount: number;
  hasMore: boolean;
  /** Why it stops short of what is wanted. */
  error?: Error;
}

export const NO_PROGRESS: Error = /* @__PURE__ */ new Error(
  "gql-aot: a page was fetched, and brought no new rows or the cache still lacks it. Check that the server heeds the " +
    "paging arguments and does not cap them, and that no policy of your own stores all pages as one.",
);

export const inTravelOrder = (rows: readonly Row[], direction: Direction): readonly Row[] =>
  direction === "next" ? rows : [...rows].reverse();

export function beside(
  layout: Layout,
  address: Address,
  content: Content,
  direction: Direction,
): Address | Error | undefined {
  try {
    return layout.beside(address, content, direction);
  } catch (fromApp) {
    return fromApp as Error;
  }
}

/**
 * A connection's `nodes` have cursors only at the ends of fetched pages. Once an edit has moved those ends, a page that
 * overlaps the last one can be kept, where moving it along would take a request for it and for every page after it.
 */
function overlapping(steps: readonly Step[], direction: Direction, source: Source): Address | undefined {
  const last = steps[steps.length - 1]?.content?.rows ?? [];
  if (last.some((row) => row.cursor)) return undefined;
  const isInLast = (row: Row | undefined): boolean => !!row?.id && last.some(({ id }) => id === row.id);
  return source.open.find((address) => {
    if (steps.some((step) => step.address.key === address.key)) return false;
    const rows = inTravelOrder(source.page(address, false)?.rows ?? [], direction);
    return isInLast(rows[0]) && !isInLast(rows[rows.length - 1]);
  });
}

/** The pages that it takes to show what is wanted, up to the first that is missing. */
export function walk(side: Side, start: Address | Error | undefined, layout: Layout, source: Source): Walk {
  const { direction } = side;
  const steps: Step[] = [];
  const [keys, ids] = [new Set<string>(), new Set<string>()];
  let [next, rowCount, pageCount, barren] = [start, 0, 0, 0];
  while (next && (layout.windows ? rowCount : pageCount) < side.wanted) {
    if (next instanceof Error || keys.has(next.key) || barren >= side.patience) {
      return { steps, pageCount, rowCount, hasMore: true, error: next instanceof Error ? next : NO_PROGRESS };
    }
    const isKept = layout.windows?.usesCursors && !source.page(next, false);
    const address: Address = (isKept && overlapping(steps, direction, source)) || next;
    const content = steps.length < side.hiddenFrom ? source.page(address, false) : undefined;
    steps.push({ address, content });
    keys.add(address.key);
    if (!content?.rows) return { steps, pageCount, rowCount, hasMore: false };

    const before = rowCount;
    for (const { id } of content.rows) if (!id || ids.size < ids.add(id).size) rowCount++;
    barren = rowCount > before ? 0 : barren + 1;
    if (!barren) pageCount++;
    // A page that is stored on its own can look like the last after an edit. Only the server can say so.
    next =
      beside(layout, address, content, direction) ?? (layout.windows ? undefined : side.pages[steps.length]);
  }
  return { steps, pageCount, rowCount, hasMore: !!next };
}

/** The longest window that `read` finds. It is usually close to `guess`, and each one that is found costs its rows. */
function longest(read: (size: number) => Row[] | undefined, guess: number, most: number): Row[] {
  let [found, low, high] = [[] as Row[], 0, most + 1];
  for (let size = Math.max(1, Math.min(guess, most)), step = 1; low + 1 < high; step *= 2) {
    const rows = read(size);
    if (rows) [found, low] = [rows, size];
    else high = size;
    const middle = (low + high) >> 1;
    if (!rows) size = Math.max(size - step, middle);
    else size = rows.length < size ? high - 1 : Math.min(size + step, middle);
  }
  return found;
}

export interface Listing {
  /** In the order of travel, with optimistic updates. A row that has moved between two pages is there twice. */
  rows: Row[];
  /** Whether they are just those that the walk has counted. */
  isWalked: boolean;
  /** Those of the page that is missing. */
  ofMissingPage: Row[];
  /** Whether an optimistic update has added, removed or moved one. */
  isPending: boolean;
}

/**
 * The rows that the cache lists for these pages. Where a page is missing, a field policy can still tell those before
 * the first gap.
 * @param looksBeyond Whether an edit may have pushed rows past the last page.
 */
export function listRows(
  side: Side,
  { steps }: Walk,
  { windows }: Layout,
  source: Source,
  looksBeyond: boolean,
): Listing {
  const { direction } = side;
  const listing: Listing = {
    rows: [],
    isWalked: !source.hasOptimisticUpdates,
    ofMissingPage: [],
    isPending: false,
  };
  // Rows before an offset keep their places.
  const widened = looksBeyond && (direction === "next" || windows?.usesCursors) ? steps.length - 1 : -1;
  for (const [index, { address, content }] of steps.entries()) {
    if (index >= side.hiddenFrom) break;
    const seen = source.hasOptimisticUpdates ? source.page(address, true) : content;
    // Apollo ignores most optimistic evictions, and only our policies make up for that.
    const rows =
      (source.hasOptimisticUpdates && !windows
        ? seen?.rows?.filter((row) => source.exists(row))
        : seen?.rows) ?? [];
    const isEdited = !haveSameIds(rows, content?.rows ?? []);
    listing.isPending ||= isEdited;
    // The cursors of the later pages are no longer where an edited page ends.
    const isWhole = seen && !(isEdited && windows?.usesCursors) && index !== widened;
    if (isWhole || !windows || (seen && !seen.rows)) {
      for (const row of inTravelOrder(rows, direction)) listing.rows.push(row);
      continue;
    }
    const { length } = listing.rows;
    const most = Math.max(side.wanted + side.extra - length, 0) + windows.size;
    const known = (optimistic: boolean): readonly Row[] =>
      inTravelOrder(
        longest(
          (size) => source.rows(address, direction, size, optimistic),
          side.shown.length - length,
          most,
        ),
        direction,
      );
    const rest = known(true);
    if (!content) {
      listing.ofMissingPage = rest.slice(0, windows.size);
      listing.isPending ||= source.hasOptimisticUpdates && !haveSameIds(rest, known(false));
    }
    return {
      ...listing,
      rows: listing.rows.concat(rest),
      isWalked: listing.isWalked && !content && !rest.length,
    };
  }
  return listing;
}
