// How one query pages: where its rows are, and which variables ask for the page beside another.
import type { DocumentNode } from "graphql";
import type { Place } from "../paging.js";
import { stableJson, type Fields, type Path } from "../values.js";

export type Direction = "next" | "previous";

/** What it takes to ask for one page. */
export interface Address {
  variables: Fields;
  /** The same for equal variables. */
  key: string;
  /** The page's offset or cursor, under a field policy. */
  from?: Place;
}

export const addressOf = (variables: Fields, from?: Place): Address => ({
  variables,
  key: stableJson(variables),
  from,
});

export interface Row {
  /** As the app sees it. */
  data: unknown;
  /** Undefined for a row that has none, or that may show twice. */
  id: string | undefined;
  cursor?: string | undefined;
}

/** What a page holds. */
export interface Content {
  /** The query's result, with the fields that `dataMasking` hides. */
  whole: unknown;
  data: unknown;
  /** In the order of the list. Undefined if the list, or something around it, is null. */
  rows: Row[] | undefined;
}

/** One end of what is on show: its page, its last row, and whether more lie beyond. */
export interface End {
  page: Content;
  row: Row | undefined;
  hasMore: boolean;
}

/** For a list that a field policy keeps in one piece, of which any part can be read. */
export interface Windows {
  fieldName: string;
  size: number;
  usesCursors: boolean;
  /** The rows alone of a page with another size, to be read from the cache. */
  rowsOf(address: Address, direction: Direction, size: number): { query: DocumentNode; variables: Fields };
}

export interface Layout {
  first: Address;
  /** The direction in which the first page's arguments travel. */
  direction: Direction;
  /** The response keys that lead to the rows. */
  path: Path;
  identify(row: unknown): Omit<Row, "data">;
  /** Nothing if the list ends there, and an error if it goes on but cannot be followed. */
  beside(address: Address, content: Content, direction: Direction): Address | Error | undefined;
  /** Whether a page that is stored on its own has fewer rows than it asks for. */
  isShort?(content: Content): boolean;
  /** Makes the fields beside the rows, such as `pageInfo`, describe all that is on show. */
  describe?(data: unknown, ends: Record<Direction, End>): unknown;
  windows?: Windows;
}

export const opposite = (direction: Direction): Direction => (direction === "next" ? "previous" : "next");
