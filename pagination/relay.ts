import type { FieldPolicy } from "./apollo-types.js";
import { isCount, windowedPolicy, type PolicyOptions } from "./policy.js";
import { accessTo, contradicts, editList, isIn, readList, windowKey, writeList } from "./relay-list.js";
import type {
  CursorWindow,
  ListAccess,
  ListName,
  ListState,
  Page,
  PageInfo,
  StoredList,
} from "./relay-list.js";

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

type Accesses = Record<ListName, ListAccess>;

const LISTS = ["edges", "nodes"] as const;

/** A field policy for Relay connections that reads exactly the window asked for, or misses. */
export function relayPagination(options: RelayPaginationOptions = {}): FieldPolicy {
  const { first = "first", after = "after", last = "last", before = "before", repeats } = options;
  const names = [first, after, last, before];
  const accessesOf = (helpers: Parameters<typeof accessTo>[1]): Accesses => ({
    edges: accessTo("edges", helpers, repeats),
    nodes: accessTo("nodes", helpers, repeats),
  });

  return windowedPolicy<Connection, CursorWindow>(
    {
      names: names.filter((name) => name !== false),
      placeNames: { forward: after, backward: before },
      lists: LISTS,
      usesCursors: true,
      repeats: !!repeats,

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
      startOf: ({ backward, cursor, count }) => ({ backward, from: cursor, size: count }),
      argumentsFor({ backward, from }, size) {
        const values = backward ? [undefined, undefined, size, from] : [size, from, undefined, undefined];
        return Object.fromEntries(names.flatMap((name, index) => (name ? [[name, values[index]]] : [])));
      },

      read: (stored, window, helpers, settled) =>
        readConnection(stored, window, accessesOf(helpers), settled as () => Connection | undefined),

      merge(stored, incoming, window, helpers) {
        const accesses = accessesOf(helpers);
        return mergeConnection(stored, incoming, window, accesses, (name, list, page) =>
          writeList(list, page, window, accesses[name]),
        );
      },
      edit(stored, incoming, window, helpers, isSure) {
        const accesses = accessesOf(helpers);
        const edits = new Map<ListName, StoredList>();
        for (const name of LISTS.filter((each) => incoming[each])) {
          const [list, page] = [storedList(stored, name), pageIn(incoming, name)];
          const edited = list && editList(list, page, window, accesses[name], isSure);
          if (!edited) return undefined;
          edits.set(name, edited);
        }
        return mergeConnection(stored, incoming, window, accesses, (name) => edits.get(name)!);
      },
    },
    options.keyArgs,
  );
}

function storedList(connection: Connection | undefined, name: ListName): StoredList | undefined {
  const [items, state] = [connection?.[name], connection?.["__lists"]?.[name]];
  return items && state ? [items, state] : undefined;
}

const pageIn = (connection: Connection, name: ListName): Page => ({
  items: connection[name]!,
  pageInfo: connection.pageInfo ?? {},
});

const knownOf = (pageInfo: PageInfo | null | undefined): PageInfo =>
  Object.fromEntries(Object.entries(pageInfo ?? {}).filter(([, value]) => value !== undefined));

/**
 * What is unknown stays undefined, which is a miss for just the queries that select it. Apollo fetches nothing for an
 * optimistic result, so a window that such an edit left short is shown short.
 */
function readConnection(
  stored: Connection,
  window: CursorWindow,
  accesses: Accesses,
  settled: () => Connection | undefined,
): Connection {
  const connection = { ...stored };
  const beneath = settled();
  const known: PageInfo = { ...knownOf(beneath?.pageInfo), ...stored["__pageInfos"]?.[windowKey(window)] };
  for (const name of LISTS) {
    const list = storedList(stored, name);
    const page = list && readList(list, window, accesses[name]);
    const isShown = page && (page.isWhole || beneath?.[name]);
    // An optimistic edit may have removed the very item whose cursor the window starts at.
    connection[name] = isShown ? page.items : beneath?.[name]?.filter(isIn(list, accesses[name]));
    if (isShown) Object.assign(known, knownOf(page.pageInfo));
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
  accesses: Accesses,
  write: (name: ListName, list: StoredList | undefined, page: Page) => StoredList,
): Connection {
  const pageInfo = incoming.pageInfo ?? {};
  const lists = { ...stored?.["__lists"] };
  const { [windowKey(window)]: earlier, ...pageInfos } = stored?.["__pageInfos"] ?? {};
  const merged = { ...stored, ...incoming };
  if (stored?.pageInfo) merged.pageInfo = { ...stored.pageInfo, ...pageInfo };
  const given = LISTS.find((name) => incoming[name]);
  if (!given && (earlier || incoming.pageInfo)) pageInfos[windowKey(window)] = { ...earlier, ...pageInfo };

  for (const name of LISTS) {
    const list = storedList(stored, name);
    if (incoming[name]) {
      [merged[name], lists[name]] = write(name, list, pageIn(incoming, name));
    } else if (list) {
      const page = given && readList(list, window, accesses[name]);
      const isStale =
        page?.isWhole && contradicts(pageIn(incoming, given!), accesses[given!], page, accesses[name]);
      [merged[name], lists[name]] = isStale ? [] : list;
    }
  }
  return { ...merged, __lists: lists, __pageInfos: pageInfos };
}
