import type { FieldPolicy } from "@apollo/client";
import { isCount, windowedPolicy, type Helpers, type PolicyOptions } from "./policy.js";
import { contradicts, readList, windowKey, writeList } from "./relay-list.js";
import type { CursorWindow, ListName, ListState, PageInfo, StoredList } from "./relay-list.js";

/** Each of the four names an argument, by default its namesake. `false` makes the namesake an ordinary filter. */
export interface RelayPaginationOptions extends PolicyOptions {
  first?: string | false;
  after?: string | false;
  last?: string | false;
  before?: string | false;
}

interface Connection {
  edges?: readonly unknown[] | null;
  nodes?: readonly unknown[] | null;
  pageInfo?: PageInfo | null;
  __lists?: Partial<Record<ListName, ListState>>;
  /** By window, the answers to queries that select `pageInfo` and no list. */
  __pageInfos?: Record<string, PageInfo>;
}

const LISTS = ["edges", "nodes"] as const;

/** A field policy for Relay connections that reads exactly the window asked for, or misses. */
export function relayPagination(options: RelayPaginationOptions = {}): FieldPolicy {
  const { first = "first", after = "after", last = "last", before = "before" } = options;
  const names = [first, after, last, before];
  return windowedPolicy<Connection, CursorWindow>(
    {
      names: names.filter((name) => name !== false),
      windowOf(argument) {
        // Apps commonly send an empty string for "no cursor".
        const [ahead, from, behind, until] = names.map((name) =>
          argument(name) === "" ? undefined : argument(name),
        );
        const backward = (behind ?? until) !== undefined;
        const count = ahead ?? behind ?? options.defaultLimit;
        if (backward && (ahead ?? from) !== undefined) return undefined;
        if (count !== undefined && !(isCount(count) && count > 0)) return undefined;
        return { backward, cursor: (from ?? until) as string | undefined, count: count ?? Infinity };
      },
      isFirst: (window) => window.cursor === undefined,
      read: readConnection,
      merge: mergeConnection,
    },
    options.keyArgs,
  );
}

function storedList(connection: Connection | undefined, name: ListName): StoredList | undefined {
  const [items, state] = [connection?.[name], connection?.["__lists"]?.[name]];
  return items && state ? [items, state] : undefined;
}

/** What is unknown stays undefined, which is a miss for just the queries that select it. */
function readConnection(stored: Connection, window: CursorWindow, helpers: Helpers): Connection {
  const connection = { ...stored };
  const known: PageInfo = { ...stored["__pageInfos"]?.[windowKey(window)] };
  for (const name of LISTS) {
    const list = storedList(stored, name);
    const page = list && readList(name, list, window, helpers);
    connection[name] = page?.items;
    Object.assign(
      known,
      Object.fromEntries(Object.entries(page?.pageInfo ?? {}).filter(([, value]) => value !== undefined)),
    );
  }
  // Until the server has sent one, its type name is unknown.
  if (!stored.pageInfo) return connection;
  const { startCursor, endCursor, hasPreviousPage, hasNextPage } = known;
  return {
    ...connection,
    pageInfo: { ...stored.pageInfo, startCursor, endCursor, hasPreviousPage, hasNextPage },
  };
}

function mergeConnection(
  stored: Connection | undefined,
  incoming: Connection,
  window: CursorWindow,
  helpers: Helpers,
): Connection {
  const pageInfo = incoming.pageInfo ?? {};
  const lists = { ...stored?.["__lists"] };
  const { [windowKey(window)]: earlier, ...pageInfos } = stored?.["__pageInfos"] ?? {};
  const merged = { ...stored, ...incoming };
  if (stored?.pageInfo) merged.pageInfo = { ...stored.pageInfo, ...pageInfo };
  const given = LISTS.find((name) => incoming[name]);
  if (!given && (earlier || incoming.pageInfo)) pageInfos[windowKey(window)] = { ...earlier, ...pageInfo };

  for (const name of LISTS) {
    const [items, list] = [incoming[name], storedList(stored, name)];
    if (items) {
      [merged[name], lists[name]] = writeList(name, list, { items, pageInfo }, window, helpers);
    } else if (list) {
      const page = given && readList(name, list, window, helpers);
      const isStale = page && contradicts(given, { items: incoming[given]!, pageInfo }, page, helpers);
      [merged[name], lists[name]] = isStale ? [] : list;
    }
  }
  return { ...merged, __lists: lists, __pageInfos: pageInfos };
}
