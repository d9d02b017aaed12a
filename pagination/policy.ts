// What offsetPagination and relayPagination have in common.
import type { FieldFunctionOptions, FieldPolicy } from "./apollo-types.js";
import { beneathOptimistic, isInMutation, untracked } from "../internals/pagination.js";
import { idOf } from "./items.js";
import { nonKeyArgs, type KeyFunction } from "./keys.js";
import { announce, helpersOf, noteLocalEdits } from "./local-edits.js";
import type { Paging } from "./paging.js";
import { valueAt, type Fields } from "./values.js";

export interface PolicyOptions {
  /** The page size that the server uses when none is given. */
  defaultLimit?: number;
  /** The list may hold an item more than once, as a playlist may. Otherwise a paged list shows each item once. */
  repeats?: boolean;
  /** Replaces the default key, which is every argument but the paging ones. */
  keyArgs?: FieldPolicy["keyArgs"];
}

export const windowIn = <Window>(paging: Paging<unknown, Window>, args: Fields | null): Window | undefined =>
  paging.windowOf((name) => (name ? (valueAt(args, name.split(".")) ?? undefined) : undefined));

/** The kind of pagination of one of our `read` functions, which answer only with the window asked for. */
export const pagingOf = (read: object | undefined): Paging | undefined =>
  (read as { paging?: Paging } | undefined)?.paging;

export const isCount = (value: unknown): value is number => Number.isInteger(value) && (value as number) >= 0;

function readWindow(
  paging: Paging,
  stored: unknown,
  window: unknown,
  options: FieldFunctionOptions,
): unknown {
  const { cache, canRead, readField, fieldName } = options;
  return paging.read(stored, window, helpersOf(options, untracked(cache, canRead)), () => {
    const beneath = beneathOptimistic(stored, options);
    const helpers = beneath && { readField, fieldName, canRead: untracked(cache, beneath.canRead) };
    return beneath?.stored ? paging.read(beneath.stored, window, helpers!, () => undefined) : undefined;
  });
}

export function windowedPolicy<Stored, Window>(
  paging: Paging<Stored, Window>,
  keyArgs: PolicyOptions["keyArgs"],
): FieldPolicy {
  const [listKey, ownKey] = [nonKeyArgs(paging.names), nonKeyArgs([])];

  // Apollo blends the values of two aliases that share a key before any `merge` sees them.
  const defaultKey: KeyFunction = (args, context) =>
    listKey(args, context) + (context.field?.alias ? ` as ${context.field.alias.value}` : "");

  const read: FieldPolicy["read"] = (stored, options) => {
    noteLocalEdits(options.cache);
    const window = windowIn(paging, options.args);
    return stored && window ? readWindow(paging, stored, window, options) : stored;
  };

  return {
    keyArgs(args, context) {
      if (!windowIn(paging, args)) return `${ownKey(args, context)} alone`;
      const key = keyArgs ?? defaultKey;
      return typeof key === "function" ? key(args, context) : key;
    },
    read: Object.assign(read, { paging }),
    merge(stored, incoming, options) {
      const isSure = noteLocalEdits(options.cache).runningUpdates > 0;
      const window = windowIn(paging, options.args);
      if (!window) return incoming;
      // A later page that failed says nothing of the pages before it.
      if (!incoming) return paging.startOf(window).from ? stored : incoming;
      if (idOf(incoming)) {
        throw new Error(
          `gql-aot: the pages of "${options.fieldName}" overwrite each other as ${idOf(incoming)}. ` +
            "Give that type the policy { keyFields: false }.",
        );
      }
      const helpers = helpersOf(options, untracked(options.cache, options.canRead));
      if (stored && (isSure || isInMutation(options.cache))) {
        const edited = paging.edit(stored as Stored, incoming as Stored, window, helpers, isSure);
        if (edited) {
          announce(options.cache, { type: "write" });
          return edited;
        }
      }
      return paging.merge((stored ?? undefined) as Stored | undefined, incoming as Stored, window, helpers);
    },
  };
}
