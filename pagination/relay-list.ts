// One list of a stored connection: `edges` or `nodes`. Queries select either, so each has its own runs.
import { idOf, mayBeSame, type Helpers } from "./items.js";
import { looksEdited } from "./paging.js";
import { editRun } from "./relay-edit.js";
import { cursorOf, isLive, locate, locateNode, mirror, readRun, writeRun } from "./relay-runs.js";
import type { Item, ItemAccess, Position, Run } from "./relay-runs.js";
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
  /** For a cursor that no item has, the node with which its page began, or "" if the list ended there. */
  strays?: Record<string, string>;
  /** How many items ran from the start when the last page came, and the largest count that a page has had. */
  loaded?: { length: number; pageSize: number };
}

export type StoredList = readonly [items: readonly unknown[], state: ListState];

export interface ListAccess extends ItemAccess {
  name: ListName;
}

const startKey = ({ backward, cursor }: CursorWindow): string => `${backward ? "before" : "after"} ${cursor}`;

export const windowKey = ({ backward, count, cursor }: CursorWindow): string =>
  `${backward ? "last" : "first"} ${count} ${cursor ?? ""}`;

// Null and scalar items are boxed, to carry a cursor like the rest.
const box = (item: unknown): Item => (isObject(item) ? item : { __value: item });
const unbox = (item: Item): unknown => ("__value" in item ? item["__value"] : item);

export function accessTo(name: ListName, helpers: Helpers, repeats: boolean | undefined): ListAccess {
  // `readField` is slow, and this runs for every edge.
  const nodeOfEdge = (edge: Item): unknown =>
    idOf(edge["node"]) ? edge["node"] : helpers.readField("node", edge as Fields as never);
  const nodeOf = name === "nodes" ? (node: Item) => node : nodeOfEdge;
  return { ...helpers, name, nodeOf, uniqueId: (item) => (repeats ? undefined : idOf(nodeOf(item))) };
}

const facing = (window: CursorWindow, run: Run): Run => (window.backward ? mirror(run) : run);

/** Each page on show reads its window again when the list grows, and they share the work of making these. */
const madeRuns = /* @__PURE__ */ new WeakMap<
  readonly unknown[],
  { state: ListState; backward: boolean; runs: Run[] }
>();

function runsOf([items, state]: StoredList, window: CursorWindow, { name }: ListAccess): Run[] {
  const made = madeRuns.get(items);
  if (made?.state === state && made.backward === window.backward) return made.runs;
  // An edge that `cache.modify` added has only its own `cursor`.
  const main = items.map((stored) => {
    const item = box(stored);
    const lacksCursor = item["__cursor"] === undefined && name === "edges" && item["cursor"];
    return lacksCursor ? { ...item, __cursor: item["cursor"] as string } : item;
  });
  const runs = state.runs.map((run) => facing(window, { ...run, items: run.items ?? main }));
  madeRuns.set(items, { state, backward: window.backward, runs });
  return runs;
}

function toStored(
  facingRuns: readonly Run[],
  window: CursorWindow,
  state: Omit<ListState, "runs">,
): StoredList {
  const runs = facingRuns.map((run) => facing(window, run));
  const main =
    runs.find((run) => run.hasPrevious === false) ?? runs.find((run) => run.hasNext === false) ?? runs[0]!;
  return [
    main.items,
    { ...state, runs: runs.map((run) => (run === main ? { ...run, items: undefined } : run)) },
  ];
}

function find(
  runs: readonly Run[],
  state: ListState,
  window: CursorWindow,
  access: ListAccess,
): Position | undefined {
  const stray = state.strays?.[startKey(window)];
  const found = locate(runs, window.cursor);
  if (found || stray === undefined) return found;
  return stray ? locateNode(runs, stray, access) : [{ items: [], hasNext: false }, 0];
}

/** The window's page as far as it is known, or nothing if its start is not. */
export function readList(
  stored: StoredList,
  window: CursorWindow,
  access: ListAccess,
): (Page & { isWhole: boolean }) | undefined {
  const found = find(runsOf(stored, window, access), stored[1], window, access);
  if (!found) return undefined;
  const run = { ...readRun(found, window.count, access), hasPrevious: window.cursor !== undefined };
  const { length } = run.items;
  const short = stored[1].short[windowKey(window)];
  const { loaded } = stored[1];
  // A window that is wider than any page is shown without the items that the app has removed, as the server might
  // refuse a request for all of it.
  const isWidened =
    !!loaded && !window.cursor && window.count > loaded.pageSize && window.count <= loaded.length;
  const isWhole =
    isWidened || length >= Math.min(window.count, short?.length ?? Infinity) || run.hasNext === false;
  const { items, hasPrevious, hasNext } = facing(window, run);
  const pageInfo = {
    startCursor: length ? cursorOf(items[0]) : (short?.pageInfo.startCursor ?? null),
    endCursor: length ? cursorOf(items[length - 1]) : (short?.pageInfo.endCursor ?? null),
    hasPreviousPage: hasPrevious,
    hasNextPage: hasNext,
  };
  return { items: items.map(unbox), pageInfo, isWhole };
}

/** Tests whether a list has an item's node. Without a list or an id, it may. */
export function isIn(stored: StoredList | undefined, access: ListAccess): (item: unknown) => boolean {
  const idIn = (item: unknown): string | undefined => idOf(access.nodeOf(box(item)));
  const items = stored?.[1].runs.flatMap((run) => run.items ?? stored[0]) ?? [];
  const ids = new Set(items.filter((item) => isLive(box(item), access)).map(idIn));
  return (item) => !stored || !idIn(item) || ids.has(idIn(item));
}

const ownCursor = (item: Item, access: ListAccess): string | undefined =>
  access.name === "edges" ? access.readField<string>("cursor", item as never) : undefined;

function toRun({ items, pageInfo }: Page, window: CursorWindow, access: ListAccess): Run {
  const own = items.map((item) => ownCursor(box(item), access));
  const run = facing(window, {
    items: items.map(box).map((item, index) => {
      // Where the two differ, it is `pageInfo` that the next request will quote.
      const cursor = (index === items.length - 1 && pageInfo.endCursor) || (!index && pageInfo.startCursor);
      return {
        ...item,
        __cursor: cursor && !own.includes(cursor) ? cursor : (own[index] ?? (cursor || undefined)),
      };
    }),
    hasPrevious: pageInfo.hasPreviousPage,
    hasNext: pageInfo.hasNextPage,
  });
  // The specification lets a server deny that anything lies behind the direction of travel.
  const hasPrevious = window.cursor !== undefined;
  const isShort = items.length < (window.count < Infinity ? window.count : 1);
  return { ...run, after: window.cursor, hasPrevious, hasNext: run.hasNext ?? (isShort ? false : undefined) };
}

/** A stray cursor is forgotten once its node turns up in another page, which may lie anywhere. */
function straysAfter(
  runs: readonly Run[],
  page: Run,
  old: ListState["strays"],
  window: CursorWindow,
  access: ListAccess,
): Pick<ListState, "strays"> {
  const ids = page.items.map((item) => idOf(access.nodeOf(item)));
  const strays = Object.entries(old ?? {}).filter(
    ([key, id]) => key !== startKey(window) && !ids.includes(id),
  );
  const first = !ids.length && page.hasNext === false ? "" : ids[0];
  const isStray = !!window.cursor && !runs[0]!.items.some((item) => cursorOf(item) === window.cursor);
  if (isStray && first !== undefined) strays.push([startKey(window), first]);
  return strays.length ? { strays: Object.fromEntries(strays) } : {};
}

export function writeList(
  stored: StoredList | undefined,
  page: Page,
  window: CursorWindow,
  access: ListAccess,
): StoredList {
  const run = toRun(page, window, access);
  const isUnbounded = window.count === Infinity && run.hasNext === undefined;
  const runs = writeRun(stored ? runsOf(stored, window, access) : [], run, access, isUnbounded);
  const { [windowKey(window)]: _outdated, ...short } = stored?.[1].short ?? {};
  if (run.items.length < window.count && run.hasNext !== false) {
    short[windowKey(window)] = { length: run.items.length, pageInfo: page.pageInfo };
  }
  const length = runs.find(({ hasPrevious }) => hasPrevious === false)?.items.length ?? 0;
  const pageSize = Math.max(window.count, stored?.[1].loaded?.pageSize ?? 0);
  return toStored(runs, window, {
    short,
    ...straysAfter(runs, run, stored?.[1].strays, window, access),
    ...(length > pageSize && { loaded: { length, pageSize } }),
  });
}

/** The list after the app's own edit of a window, or nothing if the page is no such edit. */
export function editList(
  stored: StoredList,
  page: Page,
  window: CursorWindow,
  access: ListAccess,
  isSure: boolean,
): StoredList | undefined {
  const runs = runsOf(stored, window, access);
  const found = find(runs, stored[1], window, access);
  const known = found && readRun(found, window.count, access);
  if (!found || !known?.items.length) return undefined;
  // An empty first page is an empty list.
  if (!page.items.length && window.cursor === undefined) {
    return toStored([{ items: [], hasPrevious: false, hasNext: false }], window, { short: {} });
  }
  // An edit hands back the `pageInfo` that it read, whose cursors no longer go with the first and last items.
  const { items, hasNext } = facing(window, {
    items: page.items.map(box).map((item) => ({ ...item, __cursor: ownCursor(item, access) })),
    hasPrevious: page.pageInfo.hasPreviousPage,
    hasNext: page.pageInfo.hasNextPage,
  });
  if (hasNext !== undefined && known.hasNext !== undefined && hasNext !== known.hasNext) return undefined;
  const ids = (list: readonly Item[]): unknown[] => list.map((item) => idOf(access.nodeOf(item)));
  if (!isSure && !looksEdited(ids(items), ids(known.items), window.count)) return undefined;
  const edited = editRun(found, known.items.length, items, access);
  return toStored([edited, ...runs.filter((run) => run !== found[0])], window, stored[1]);
}

/** Whether a page of one list shows that the other list is out of date. */
export function contradicts(page: Page, access: ListAccess, other: Page, otherAccess: ListAccess): boolean {
  const ids = ({ items }: Page, { nodeOf }: ListAccess): (string | undefined)[] =>
    items.map((item) => idOf(nodeOf(box(item))));
  const [fresh, old] = [ids(page, access), ids(other, otherAccess)];
  return fresh.length !== old.length || fresh.some((id, index) => !mayBeSame(id, old[index]));
}
