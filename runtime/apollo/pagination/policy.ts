// What offsetPagination and relayPagination have in common.
import type { FieldFunctionOptions, FieldPolicy } from "@apollo/client";
import { nonKeyArgs, type KeyFunction } from "./keys.js";
import { isObject, valueAt, type Fields } from "./values.js";

export type Helpers = Pick<FieldFunctionOptions, "canRead" | "readField" | "fieldName">;

export interface PolicyOptions {
  /** The page size that the server uses when none is given. */
  defaultLimit?: number;
  /** Replaces the default key, which is every argument but the paging ones. */
  keyArgs?: FieldPolicy["keyArgs"];
}

export interface Paging<Stored, Window> {
  /** The arguments that choose the window. */
  names: readonly string[];
  /** Nothing for arguments that describe no stretch of the list. Such a request is stored on its own. */
  windowOf(argument: (name: string | false) => unknown): Window | undefined;
  isFirst(window: Window): boolean;
  read(stored: Stored, window: Window, helpers: Helpers): unknown;
  merge(stored: Stored | undefined, incoming: Stored, window: Window, helpers: Helpers): Stored;
}

export function windowedPolicy<Stored, Window>(
  paging: Paging<Stored, Window>,
  keyArgs: PolicyOptions["keyArgs"],
): FieldPolicy {
  const windowOf = (args: Fields | null): Window | undefined =>
    paging.windowOf((name) => (name ? (valueAt(args, name.split(".")) ?? undefined) : undefined));
  const [listKey, ownKey] = [nonKeyArgs(paging.names), nonKeyArgs([])];

  // Apollo blends the values of two aliases that share a key before any `merge` sees them.
  const defaultKey: KeyFunction = (args, context) =>
    listKey(args, context) + (context.field?.alias ? ` as ${context.field.alias.value}` : "");

  const read: FieldPolicy["read"] = (stored, options) => {
    const window = windowOf(options.args);
    return stored && window ? paging.read(stored as Stored, window, options) : stored;
  };

  return {
    keyArgs(args, context) {
      if (!windowOf(args)) return `${ownKey(args, context)} alone`;
      const key = keyArgs ?? defaultKey;
      return typeof key === "function" ? key(args, context) : key;
    },
    read: Object.assign(read, { windowed: true }),
    merge(stored, incoming, options) {
      const window = windowOf(options.args);
      if (!window) return incoming;
      // A later page that failed says nothing of the pages before it.
      if (!incoming) return paging.isFirst(window) ? incoming : stored;
      if (idOf(incoming)) {
        throw new Error(
          `gql-aot: the pages of "${options.fieldName}" overwrite each other as ${idOf(incoming)}. ` +
            "Give that type the policy { keyFields: false }.",
        );
      }
      return paging.merge((stored ?? undefined) as Stored | undefined, incoming as Stored, window, options);
    },
  };
}

/** Whether a `read` function is one of ours, which answers only with the window asked for. */
export const isWindowed = (read: object): boolean => "windowed" in read;

export const isCount = (value: unknown): value is number => Number.isInteger(value) && (value as number) >= 0;

export const idOf = (item: unknown): string | undefined =>
  isObject(item) ? (item["__ref"] as string | undefined) : undefined;

export const isEvicted = (item: unknown, { canRead }: Helpers): boolean =>
  !!idOf(item) && !canRead(item as Fields);

/** Items without ids cannot be told apart, so they count as unmoved. */
export const mayBeSame = (a: string | undefined, b: string | undefined): boolean => !a || !b || a === b;

/**
 * What follows a fresh `page`, given the `old` items from the same place on. If items were added or
 * reordered, the old list resumes after the page's last item. If that one is new here, nothing is known.
 */
export function itemsAfter<Item>(
  page: readonly Item[],
  old: readonly Item[],
  identify: (item: Item) => string | undefined,
): Item[] | undefined {
  const ids = page.map(identify);
  const covered = old.slice(0, page.length).map(identify);
  if (covered.every((id, index) => mayBeSame(id, ids[index]))) return old.slice(page.length);
  const last = covered.findIndex((id) => id && id === ids[ids.length - 1]);
  const moved = new Set(ids.filter(Boolean));
  return last < 0 ? undefined : old.slice(last + 1).filter((item) => !moved.has(identify(item)));
}
