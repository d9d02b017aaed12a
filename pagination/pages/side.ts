// The state of a list in one direction from its first page, and what each thing that can happen does to it.
import type { Address, Direction, Row } from "./layout.js";

/** A busy list can bring a page or two of known rows, and a server that filters its pages an empty one. */
const BARREN_PAGES = 3;

export interface Side {
  direction: Direction;
  /** How much to show: rows under a field policy, and otherwise pages. */
  wanted: number;
  /** How many more rows are on show because the app added some, which push none off the screen. */
  extra: number;
  /** The pages on show or on their way, in the order of travel, as are the rows. */
  pages: readonly Address[];
  /** How many of them have brought something new. */
  pageCount: number;
  /** The rows that the cache lists. */
  listed: readonly Row[];
  /** The first of those, and while pages are being fetched again also the rows that it no longer lists. */
  shown: readonly Row[];
  hasMore: boolean;
  /** The pages from this index on must come from the server, in order, even if they are cached. */
  dueFrom: number;
  /** The pages from this index on do not even show until then, as under `network-only`. */
  hiddenFrom: number;
  /** Whether the app has edited the list since its last page came, which may have shifted offsets and cursors. */
  isEdited: boolean;
  /** How many pages in a row may bring nothing new. */
  patience: number;
}

export const newSide = (direction: Direction, wanted: number): Side => ({
  direction,
  wanted,
  extra: 0,
  pages: [],
  pageCount: 0,
  listed: [],
  shown: [],
  hasMore: false,
  dueFrom: Infinity,
  hiddenFrom: Infinity,
  isEdited: false,
  patience: BARREN_PAGES,
});

/** Without its rows, as after the store is reset. */
export const emptied = ({ direction, wanted }: Side): Side => newSide(direction, wanted);

export const due = (side: Side, index: number): Side => ({ ...side, dueFrom: Math.min(side.dueFrom, index) });

export const morePatient = (side: Side): Side => ({ ...side, patience: side.patience + BARREN_PAGES });

/** Asks for a page more than is on show, so a second call before that page shows changes nothing. */
export function extended(side: Side, size: number | undefined): Side {
  if (!side.hasMore) return side;
  const wanted = size ? (Math.floor(side.shown.length / size) + 1) * size : side.pageCount + 1;
  return wanted > side.wanted ? { ...side, wanted, extra: 0 } : side;
}

/** All that is on show is to be fetched again. */
export const refreshed = (side: Side): Side => ({
  ...side,
  wanted: side.wanted + side.extra,
  extra: 0,
  dueFrom: 0,
});

/**
 * A page has come from the server.
 * @param hasMoved Whether its rows are not those that the cache had there, which puts the later pages in doubt.
 */
export function landed(side: Side, index: number, hasMoved: boolean): Side {
  const dueFrom = side.dueFrom === index ? index + 1 : side.dueFrom;
  return {
    ...side,
    pages: side.pages.slice(0, index + 1),
    dueFrom: hasMoved ? Math.min(dueFrom, index + 1) : dueFrom,
    hiddenFrom: Math.max(side.hiddenFrom, index + 1),
    isEdited: side.isEdited && index < side.pageCount - 1,
  };
}
