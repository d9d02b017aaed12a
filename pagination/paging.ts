// What a kind of pagination tells the field policy and `watchPages` about itself.
import type { Helpers } from "./items.js";
import type { Fields } from "./values.js";

/** Where a page starts: at an offset, at a cursor, or with neither at the end that the paging starts from. */
export type Place = number | string | undefined;

/** A place and a direction of travel. */
export interface Start {
  backward: boolean;
  from: Place;
}

export interface Paging<Stored = unknown, Window = unknown> {
  /** The arguments that choose the window. */
  names: readonly string[];
  /** Those of them that say where a page starts. */
  placeNames: { forward: string | false; backward: string | false };
  /** The fields that can hold the rows. None if the value is the list itself. */
  lists: readonly string[];
  /** For offsets: the Boolean field beside the rows that says whether more follow. */
  hasMore?: string | undefined;
  usesCursors: boolean;
  repeats: boolean;

  /** Nothing for arguments that describe no stretch of the list. Such a request is stored on its own. */
  windowOf(argument: (name: string | false) => unknown): Window | undefined;
  startOf(window: Window): Start & { size: number };
  /** The arguments that ask for one page. Undefined ones must be left out. */
  argumentsFor(start: Start, size: number): Fields;

  /** `settled` reads the same window without optimistic edits, if there are any. */
  read(stored: Stored, window: Window, helpers: Helpers, settled: () => unknown): unknown;

  /** Takes in a page from the server. */
  merge(stored: Stored | undefined, incoming: Stored, window: Window, helpers: Helpers): Stored;
  /** Takes in the app's own edit of a window that it has read. Nothing if `incoming` is no such edit. */
  edit(
    stored: Stored,
    incoming: Stored,
    window: Window,
    helpers: Helpers,
    isSure: boolean,
  ): Stored | undefined;
}

/**
 * Whether what a mutation wrote over the `known` ids of a window is an edit of them. It may also be a page
 * from the mutation's result, which is full unless the list ends, and is merged like any other.
 */
export function looksEdited(ids: readonly unknown[], known: readonly unknown[], count: number): boolean {
  if (ids.length > count) return true;
  const wasKnown = new Set(known);
  const kept = ids.filter((id) => wasKnown.has(id)).length;
  return kept === ids.length || (ids.length < count && kept === known.length);
}
