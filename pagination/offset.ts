import type { FieldPolicy } from "./apollo-types.js";
import { idOf, type Helpers } from "./items.js";
import {
  continuesAt,
  intactLength,
  readKnown,
  readWindow,
  replaceItems,
  withReach,
  withoutEvicted,
  writeWindow,
} from "./offset-list.js";
import type { List, OffsetWindow } from "./offset-list.js";
import { looksEdited } from "./paging.js";
import { isCount, windowedPolicy, type PolicyOptions } from "./policy.js";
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
  const { offset = "offset", limit = "limit", items, hasMore, defaultLimit, repeats, keyArgs } = options;
  const uniqueId = repeats ? () => undefined : idOf;

  function listIn(value: unknown): List | undefined {
    const list = items ? valueAt(value, [items]) : value;
    return Array.isArray(list) ? list : undefined;
  }

  function liveListIn(value: unknown, helpers: Helpers): List | undefined {
    const list = listIn(value);
    return list && withoutEvicted(list, helpers);
  }

  const moreIn = (value: unknown): unknown => hasMore && valueAt(value, [hasMore]);

  /** Whether the server or the list itself says that items lie at the position. */
  const moreAt = (stored: unknown, list: List, position: number): boolean | undefined =>
    continuesAt(list, position) ?? (valueAt(stored, ["__moreAt"]) === position || undefined);

  return windowedPolicy<List | Fields, OffsetWindow>(
    {
      names: [offset, limit],
      placeNames: { forward: offset, backward: offset },
      lists: items ? [items] : [],
      hasMore,
      usesCursors: false,
      repeats: !!repeats,

      windowOf(argument) {
        const [from, count] = [argument(offset) ?? 0, argument(limit) ?? defaultLimit];
        if (!isCount(from)) return undefined;
        if (count === undefined) return { offset: from, limit: Infinity };
        // Many servers take a limit of 0 or -1 to mean all.
        return isCount(count) && count > 0 ? { offset: from, limit: count } : undefined;
      },
      startOf: (window) => ({ backward: false, from: window.offset, size: window.limit }),
      argumentsFor({ backward, from }, size) {
        if (!backward) return { [offset]: from, [limit]: size };
        const count = Math.min(size, from as number);
        return { [offset]: (from as number) - count, [limit]: count };
      },

      read(stored, window, helpers, settled) {
        const all = listIn(stored);
        const around = (page: List | undefined, more: unknown): unknown =>
          items ? { ...stored, [items]: page, ...(hasMore && { [hasMore]: more }) } : page;
        const end = window.offset + window.limit;
        if (all && end < intactLength(all, helpers)) return around(all.slice(window.offset, end), true);

        // One more item shows whether the list goes on. The read need not depend on any further ones.
        const list = all && withoutEvicted(all, helpers, end + 1);
        let page: List | undefined = list && readWindow(list, window);
        let more: unknown = list && page && moreAt(stored, list, window.offset + page.length);
        // A window that the app's edits have left short has what followed it before.
        if (page && page.length < window.limit && window.limit < Infinity && valueAt(stored, ["__moreAt"]))
          more ??= true;
        if (list && (!page || (hasMore && more === undefined))) {
          // Apollo fetches nothing for an optimistic result, so a window that such an edit left short is shown short.
          const beneath = settled();
          if (!page && listIn(beneath)) {
            const known = readKnown(list, window);
            page = known.length || !continuesAt(list, window.offset) ? known : liveListIn(beneath, helpers);
          }
          more = moreIn(beneath);
        }
        return around(page, more);
      },

      merge(stored, incoming, window, helpers) {
        if (items ? !isObject(incoming) : !Array.isArray(incoming)) {
          throw new Error(
            `gql-aot: "${helpers.fieldName}" returned ${items ? "no object" : "no list"}. ` +
              "Set offsetPagination's `items` option if, and only if, an object holds the list.",
          );
        }
        const [list, page, more] = [liveListIn(stored, helpers), listIn(incoming), moreIn(incoming)];
        if (!page) return { ...stored, ...incoming, [items!]: list };
        const written = writeWindow(list, page, window, typeof more === "boolean" ? more : undefined);
        const merged = withReach(written, window.limit);
        if (!items) return merged;
        const end = window.offset + page.length;
        const isFrontier = more === true && !continuesAt(merged, end);
        return { ...stored, ...incoming, [items]: merged, ...(isFrontier && { __moreAt: end }) };
      },

      edit(stored, incoming, window, helpers, isSure) {
        const [list, page] = [liveListIn(stored, helpers), listIn(incoming)];
        const known = list ? readKnown(list, window) : [];
        if (!list || !page || !known.length) return undefined;
        // An empty first page is an empty list.
        if (!page.length && !window.offset) return items ? { ...stored, ...incoming, __moreAt: null } : page;
        if (moreIn(incoming) === false && moreAt(stored, list, window.offset + known.length))
          return undefined;
        if (!isSure && !looksEdited(page.map(idOf), known.map(idOf), window.limit)) return undefined;
        const edited = replaceItems(list, window.offset, known.length, page, uniqueId);
        if (!items) return edited;
        const end = valueAt(stored, ["__moreAt"]);
        const moved = typeof end === "number" && { __moreAt: end + edited.length - list.length };
        return { ...stored, ...incoming, [items]: edited, ...moved };
      },
    },
    keyArgs,
  );
}
