// One list of a stored connection: `edges` or `nodes`. Queries select either, so each has its own runs.
import { idOf, mayBeSame, type Helpers } from "./items.js";
import { looksEdited, type Row, type Stretch } from "./paging.js";
import { editRun, withoutRepeats } from "./relay-changes.js";
import { cursorOf, locate, locateNode, mirror, readRun, writeRun } from "./relay-runs.js";
import type { Item, ItemAccess, Position, Run } from "./relay-runs.js";
import { isObject, type Fields } from "../runtime/values.js";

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

function runsOf([items, { runs }]: StoredList, window: CursorWindow, { name }: ListAccess): Run[] {
  // An edge that `cache.modify` added has only its own `cursor`.
  const main = items.map((stored) => {
    const item = box(stored);
    const lacksCursor = item["__cursor"] === undefined && name === "edges" && item["cursor"];
    return lacksCursor ? { ...item, __cursor: item["cursor"] as string } : item;
  });
  return runs.map((run) => facing(window, { ...run, items: run.items ?? main }));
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
  const isWhole = length >= Math.min(window.count, short?.length ?? Infinity) || run.hasNext === false;
  const { items, hasPrevious, hasNext } = facing(window, run);
  const pageInfo = {
    startCursor: length ? cursorOf(items[0]) : (short?.pageInfo.startCursor ?? null),
    endCursor: length ? cursorOf(items[length - 1]) : (short?.pageInfo.endCursor ?? null),
    hasPreviousPage: hasPrevious,
    hasNextPage: hasNext,
  };
  return { items: items.map(unbox), pageInfo, isWhole };
}

/** The cursor at which to go on, if the page after `cursor` was empty. A server that filters its pages sends such. */
function pastEmptyPage({ short }: ListState, window: CursorWindow): string | undefined {
  const isOurs = (key: string): boolean => key === windowKey({ ...window, count: Number(key.split(" ")[1]) });
  const page = Object.entries(short).find(([key, { length }]) => !length && isOurs(key))?.[1];
  return page?.pageInfo[window.backward ? "startCursor" : "endCursor"] ?? undefined;
}

export function stretchOf(
  stored: StoredList,
  window: CursorWindow,
  firstIds: readonly string[],
  access: ListAccess,
): Stretch {
  const runs = runsOf(stored, window, access);
  const rows: Row[] = [];
  const visited = new Set<string | undefined>();
  let { cursor } = window;
  let resumeAt: string | undefined;
  while (!visited.has(cursor)) {
    visited.add(cursor);
    let found = find(runs, stored[1], { ...window, cursor }, access);
    if (!found && resumeAt) break;
    for (const id of firstIds) found ??= locateNode(runs, id, access);
    if (!found) return { rows, isEnded: false, isLost: true };
    const { items, hasNext } = readRun(found, Infinity, access);
    for (const item of items)
      rows.push({ item: unbox(item), id: access.uniqueId(item), next: cursorOf(item) });
    if (hasNext === false) return { rows, isEnded: true };
    const last = items.length ? cursorOf(items[items.length - 1]) : cursor;
    resumeAt = pastEmptyPage(stored[1], { ...window, cursor: last });
    if (!resumeAt) return { rows, isEnded: false, resumeAt: items.length ? undefined : cursor };
    cursor = resumeAt;
  }
  return { rows, isEnded: false, resumeAt };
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
  const [written, ...others] = writeRun(
    stored ? runsOf(stored, window, access) : [],
    run,
    access,
    isUnbounded,
  );
  const runs = [withoutRepeats(written!, run, access, (stored?.[1].runs.length ?? 0) > 1), ...others];
  const { [windowKey(window)]: _outdated, ...short } = stored?.[1].short ?? {};
  if (run.items.length < window.count && run.hasNext !== false) {
    short[windowKey(window)] = { length: run.items.length, pageInfo: page.pageInfo };
  }
  return toStored(runs, window, { short, ...straysAfter(runs, run, stored?.[1].strays, window, access) });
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
