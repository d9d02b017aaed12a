// The decisions: from a side's state and what has happened since, its next state and the page that it needs.
import type { Address, Layout, Row } from "./layout.js";
import type { PageQuery } from "./page-query.js";
import { countThrough, haveSameIds, idsOf, keepIdentity, startsWith, unique, withLeftovers } from "./rows.js";
import { due, landed, type Side } from "./side.js";
import { beside, inTravelOrder, listRows, walk, type Listing, type Source, type Walk } from "./walk.js";

/** The side of the first page, and the opposite one. */
export type Sides = readonly [Side, Side];

export const mapSides = (sides: Sides, change: (side: Side) => Side): Sides => [
  change(sides[0]),
  change(sides[1]),
];

/** The pages from each of these on are to be fetched again. */
export const dueAt = (sides: Sides, addresses: readonly Address[]): Sides =>
  mapSides(sides, (side) => {
    const index = side.pages.findIndex(({ key }) => addresses.some((address) => address.key === key));
    return index < 0 ? side : due(side, index);
  });

/** Takes in the reply to one page's request. */
export function afterReply(
  sides: Sides,
  { address, answered, rowsBefore }: PageQuery,
  layout: Layout,
  source: Source,
): Sides {
  const at = sides.findIndex(({ pages }) => pages.some(({ key }) => key === address.key));
  const allDue = (): Sides => mapSides(sides, (side) => due(side, 0));
  if (answered!.isCrossed) return allDue();
  if (at < 0) return sides;
  const [side, other] = [sides[at]!, sides[1 - at]!];
  const index = side.pages.findIndex(({ key }) => key === address.key);
  const fresh = source.page(address, false);
  const rows = inTravelOrder(fresh?.rows ?? [], side.direction);
  const ids = idsOf(rows);
  const isFirst = at === 0 && index === 0;

  // After an edit, a page that lacks the row it should start with began too far on: rows were skipped, who knows where.
  const isAfterEdit = !!layout.windows && (side.isEdited || rowsBefore.length < layout.windows.size);
  if (isAfterEdit && !isFirst && rowsBefore[0]?.id && !ids.has(rowsBefore[0].id)) return allDue();

  const shares = (others: readonly Row[] | undefined): boolean => !!others?.some(({ id }) => ids.has(id));
  const later = (): boolean =>
    side.pages.slice(index + 1).some((page) => shares(source.page(page, false)?.rows));
  const hasMoved = !startsWith(rows, rowsBefore);
  // Rows that move before the start push along all that follow.
  if (hasMoved && at === 1) return allDue();
  // After a refetch, the cached pages beyond those on show are no longer good enough.
  let next = landed(side, index, hasMoved || later());
  if (answered!.isClients) next = due(next, side.pages.length);
  const isFollowed = (): boolean => !!fresh?.rows && !!beside(layout, address, fresh, side.direction);
  if (layout.windows || (!hasMoved && isFollowed())) next = { ...next, pages: side.pages };
  const movesOther = isFirst ? hasMoved : at === 1 && shares(other.listed);
  const across = movesOther ? due(other, 0) : other;
  return at === 0 ? [next, across] : [across, next];
}

/**
 * The first page whose rows another query has replaced, where pages are stored apart. The pages after it are in doubt,
 * as after its own reply.
 */
export function firstReplacedPage(
  side: Side,
  queries: ReadonlyMap<string, PageQuery>,
  source: Source,
): number {
  return side.pages.findIndex((address) => {
    const query = queries.get(address.key);
    const rows = query && !query.request && !query.answered && source.page(address, false)?.rows;
    return !!rows && !startsWith(rows, query.rowsBefore);
  });
}

export interface Happened {
  /** The app has called a method of the cache that may have edited the list. */
  mayHaveEdited: boolean;
  isLoading(address: Address): boolean;
}

export interface Advance extends Walk, Listing {
  side: Side;
  isEdit: boolean;
  /** The cache has lost the list, or some of its rows on show, so an edit of those cannot be seen. */
  isBlind: boolean;
}

/** The index of the page that holds the first row at which the two lists differ. */
function firstEditedPage({ steps }: Walk, listed: readonly Row[], before: readonly Row[]): number {
  const differing = before.findIndex(({ id }, index) => id !== listed[index]?.id);
  let count = 0;
  const index = steps.findIndex(({ content }) => (count += content?.rows?.length ?? 0) >= differing);
  return differing < 0 || index < 0 ? steps.length - 1 : index;
}

/** Brings one side up to date with the cache. */
export function advance(
  old: Side,
  start: Address | Error | undefined,
  layout: Layout,
  source: Source,
  happened: Happened,
): Advance {
  const { windows } = layout;
  const route = walk(old, start, layout, source);
  const listWith = (looksBeyond: boolean): Listing => listRows(old, route, layout, source, looksBeyond);
  // Where a row has moved between two pages, the later is the fresher. But an edit adds one to each page stored apart.
  const once = ({ rows, isWalked }: Listing): Row[] =>
    isWalked && rows.length === route.rowCount ? rows : unique(rows, !!windows);
  let listing = listWith(old.isEdited || old.extra > 0 || (source.hasOptimisticUpdates && !route.hasMore));
  const isMissing = route.steps.some(({ content }) => !content);
  // If several rows are gone at once, the list was evicted rather than edited.
  const isLost =
    isMissing && (!windows || (!listing.rows.length && !(happened.mayHaveEdited && old.listed.length === 1)));
  const hasChanged = (): boolean =>
    !haveSameIds(once(listing).slice(0, old.shown.length), old.listed.slice(0, old.shown.length));
  const isEdit =
    happened.mayHaveEdited &&
    !isLost &&
    (hasChanged() || (!old.hasMore && route.hasMore && old.shown.length > 0));
  if (isEdit && windows) listing = listWith(true);
  const listed = once(listing);

  let side: Side = {
    ...old,
    listed,
    pages: route.steps.map(({ address }) => address),
    pageCount: route.pageCount,
  };
  if (isEdit)
    side = windows
      ? { ...side, isEdited: true }
      : old.hasMore
        ? due(side, firstEditedPage(route, listed, old.listed))
        : side;
  // Only a page that overlaps known rows can show that an edit has shifted the places, so the last one is fetched first.
  if (side.isEdited && isMissing && !listing.ofMissingPage.length && side.pages.length > 1)
    side = due(side, side.pages.length - 2);

  // A cached page that is not full, although more follow, has lost a row while nothing showed it.
  const short = route.steps.findIndex(
    ({ address, content }, index) =>
      content &&
      (index < route.steps.length - 1 || route.hasMore) &&
      layout.isShort?.(content) &&
      !source.open.some(({ key }) => key === address.key),
  );
  if (short >= 0) side = due(side, short);

  const isSettled = !isMissing && !side.pages.some(happened.isLoading) && side.dueFrom >= side.pages.length;
  const removed = isEdit ? idsOf(old.listed) : undefined;
  const rows = isSettled
    ? listed
    : withLeftovers(
        listed,
        old.shown,
        (row) => !(removed && (!row.id || removed.has(row.id))) && source.exists(row),
      );
  // A list that is shown to its end also shows the rows that are added there.
  if (isEdit && windows && !old.hasMore) side.wanted = Math.max(side.wanted, rows.length);
  if (isEdit && windows) side.extra = Math.max(0, countThrough(rows, old.shown) - side.wanted);
  const leftovers = rows.length - listed.length;
  const shown = windows
    ? rows.slice(0, Math.max(side.wanted + side.extra, leftovers && countThrough(rows, old.shown)))
    : rows;
  keepIdentity(shown, old.shown);
  // The pages that it now wants are cached.
  if (side.wanted > old.wanted)
    return {
      ...advance({ ...side, shown }, start, layout, source, { ...happened, mayHaveEdited: false }),
      isEdit,
    };
  const hasMore = rows.length > shown.length || route.hasMore || (!isSettled && old.hasMore);
  return {
    ...route,
    ...listing,
    side: { ...side, shown, hasMore },
    isEdit,
    isBlind: leftovers > 0 || (isMissing && !listed.length),
  };
}
