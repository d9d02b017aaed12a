import type { FieldPolicy } from "@apollo/client";
import { continuesAt, readWindow, writeWindow, type List, type OffsetWindow } from "./offset-list.js";
import { isCount, isEvicted, windowedPolicy, type Helpers, type PolicyOptions } from "./policy.js";
import { isObject, valueAt, type Fields } from "./values.js";

export interface OffsetPaginationOptions extends PolicyOptions {
  /** The argument that skips items. Default `"offset"`. Dots reach into an input object. */
  offset?: string;
  /** The argument that counts items. Default `"limit"`. */
  limit?: string;
  /** For a field that returns an object around its list: the field that holds the list. */
  items?: string;
  /** That object's Boolean field for whether items follow the page. */
  hasMore?: string;
}

/** A field policy for `offset` and `limit` that reads exactly the window asked for, or misses. */
export function offsetPagination(options: OffsetPaginationOptions = {}): FieldPolicy {
  const { offset = "offset", limit = "limit", items, hasMore, defaultLimit, keyArgs } = options;

  /** An evicted item counts as deleted, so the items after it move up as they did on the server. */
  function listIn(value: unknown, helpers: Helpers): List | undefined {
    const list = items ? valueAt(value, [items]) : value;
    return Array.isArray(list) ? list.filter((item) => !isEvicted(item, helpers)) : undefined;
  }

  return windowedPolicy<List | Fields, OffsetWindow>(
    {
      names: [offset, limit],
      windowOf(argument) {
        const [from, count] = [argument(offset) ?? 0, argument(limit) ?? defaultLimit];
        if (!isCount(from)) return undefined;
        if (count === undefined) return { offset: from, limit: Infinity };
        // Many servers take a limit of 0 or -1 to mean all.
        return isCount(count) && count > 0 ? { offset: from, limit: count } : undefined;
      },
      isFirst: (window) => !window.offset,

      read(stored, window, helpers) {
        const list = listIn(stored, helpers);
        const page = list && readWindow(list, window);
        if (!items) return page;
        const end = window.offset + (page?.length ?? 0);
        const more = page && (continuesAt(list, end) ?? (valueAt(stored, ["__moreAt"]) === end || undefined));
        return { ...stored, [items]: page, ...(hasMore && { [hasMore]: more }) };
      },

      merge(stored, incoming, window, helpers) {
        if (items ? !isObject(incoming) : !Array.isArray(incoming)) {
          throw new Error(
            `gql-aot: "${helpers.fieldName}" returned ${items ? "no object" : "no list"}. ` +
              "Set offsetPagination's `items` option if, and only if, an object holds the list.",
          );
        }
        const list = listIn(stored, helpers);
        if (!items) return writeWindow(list, incoming as List, window);
        const page = valueAt(incoming, [items]);
        if (!Array.isArray(page)) return { ...stored, ...incoming, [items]: list };
        const more = hasMore && valueAt(incoming, [hasMore]);
        const merged = writeWindow(list, page, window, typeof more === "boolean" ? !more : undefined);
        const end = window.offset + page.length;
        const isFrontier = more === true && !continuesAt(merged, end);
        return { ...stored, ...incoming, [items]: merged, ...(isFrontier && { __moreAt: end }) };
      },
    },
    keyArgs,
  );
}
