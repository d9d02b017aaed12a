// One list of a stored connection: `edges` or `nodes`. Queries select either, so each has its own runs.
import { idOf, mayBeSame, type Helpers } from "./policy.js";
import { cursorOf, mirror, readRun, writeRun, type Item, type ItemAccess, type Run } from "./relay-runs.js";
import { isObject, type Fields } from "./values.js";

export type ListName = "edges" | "nodes";

export interface CursorWindow {
  backward: boolean;
  cursor: string | undefined;
  /** Infinity when none was given. */
  count: number;
}

export interface PageInfo {
  startCursor?: string | null;
  endCursor?: string | null;
  hasPreviousPage?: boolean;
  hasNextPage?: boolean;
}

export interface Page {
  items: readonly unknown[];
  pageInfo: PageInfo;
}

export interface ListState {
  /** The main run has no `items` here: they are the connection's own list, where `cache.modify` finds them. */
  runs: readonly Partial<Run>[];
  /** By window, the pages that the server cut short of the count although the list goes on. */
  short: Record<string, { length: number; pageInfo: PageInfo }>;
}

export type StoredList = readonly [items: readonly unknown[], state: ListState];

export const windowKey = ({ backward, count, cursor }: CursorWindow): string =>
  `${backward ? "last" : "first"} ${count} ${cursor ?? ""}`;

// Null and scalar items are boxed, to carry a cursor like the rest.
const box = (item: unknown): Item => (isObject(item) ? item : { __value: item });
const unbox = (item: Item): unknown => ("__value" in item ? item["__value"] : item);

const accessTo = (name: ListName, helpers: Helpers): ItemAccess => ({
  ...helpers,
  nodeOf: (item) => (name === "nodes" ? item : helpers.readField("node", item as Fields as never)),
});

const facing = (window: CursorWindow, run: Run): Run => (window.backward ? mirror(run) : run);

function runsOf(name: ListName, [items, { runs }]: StoredList, window: CursorWindow): Run[] {
  // An edge that `cache.modify` added has only its own `cursor`.
  const main = items
    .map(box)
    .map((item) =>
      name === "edges" && !cursorOf(item) && item["cursor"]
        ? { ...item, __cursor: item["cursor"] as string }
        : item,
    );
  return runs.map((run) => facing(window, { ...run, items: run.items ?? main }));
}

/** The window's page, or nothing if a part of it was never loaded. */
export function readList(
  name: ListName,
  stored: StoredList,
  window: CursorWindow,
  helpers: Helpers,
): Page | undefined {
  const run = readRun(runsOf(name, stored, window), window.cursor, window.count, accessTo(name, helpers));
  if (!run) return undefined;
  const { length } = run.items;
  const short = stored[1].short[windowKey(window)];
  if (length < Math.min(window.count, short?.length ?? Infinity) && run.hasNext !== false) return undefined;
  const { items, hasPrevious, hasNext } = facing(window, run);
  const pageInfo = {
    startCursor: length ? cursorOf(items[0]) : (short?.pageInfo.startCursor ?? null),
    endCursor: length ? cursorOf(items[length - 1]) : (short?.pageInfo.endCursor ?? null),
    hasPreviousPage: hasPrevious,
    hasNextPage: hasNext,
  };
  return { items: items.map(unbox), pageInfo };
}

function toRun(name: ListName, { items, pageInfo }: Page, window: CursorWindow, helpers: Helpers): Run {
  const run = facing(window, {
    items: items.map(box).map((item, index) => {
      const own = name === "edges" ? helpers.readField<string>("cursor", item as never) : undefined;
      // Where the two differ, it is `pageInfo` that the next request will quote.
      const cursor = (index === items.length - 1 && pageInfo.endCursor) || (!index && pageInfo.startCursor);
      return { ...item, __cursor: cursor || own };
    }),
    hasPrevious: pageInfo.hasPreviousPage,
    hasNext: pageInfo.hasNextPage,
  });
  // The specification lets a server deny that anything lies behind the direction of travel.
  const hasPrevious = window.cursor !== undefined;
  const isShort = items.length < (window.count < Infinity ? window.count : 1);
  return { ...run, after: window.cursor, hasPrevious, hasNext: run.hasNext ?? (isShort ? false : undefined) };
}

export function writeList(
  name: ListName,
  stored: StoredList | undefined,
  page: Page,
  window: CursorWindow,
  helpers: Helpers,
): StoredList {
  const run = toRun(name, page, window, helpers);
  const isUnbounded = window.count === Infinity && run.hasNext === undefined;
  const runs = writeRun(
    stored ? runsOf(name, stored, window) : [],
    run,
    accessTo(name, helpers),
    isUnbounded,
  ).map((each) => facing(window, each));
  const main =
    runs.find((each) => each.hasPrevious === false) ??
    runs.find((each) => each.hasNext === false) ??
    runs[0]!;
  const { [windowKey(window)]: _outdated, ...short } = stored?.[1].short ?? {};
  if (run.items.length < window.count && run.hasNext !== false) {
    short[windowKey(window)] = { length: run.items.length, pageInfo: page.pageInfo };
  }
  return [
    main.items,
    { runs: runs.map((each) => (each === main ? { ...each, items: undefined } : each)), short },
  ];
}

/** Whether a page of one list shows that the other list is out of date. */
export function contradicts(name: ListName, page: Page, other: Page, helpers: Helpers): boolean {
  const ids = (list: ListName, { items }: Page): (string | undefined)[] =>
    items.map((item) => idOf(accessTo(list, helpers).nodeOf(box(item))));
  const [fresh, old] = [ids(name, page), ids(name === "edges" ? "nodes" : "edges", other)];
  return fresh.length !== old.length || fresh.some((id, index) => !mayBeSame(id, old[index]));
}
