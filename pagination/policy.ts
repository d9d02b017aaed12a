// What offsetPagination and relayPagination have in common.
import type { FieldFunctionOptions, FieldPolicy } from "./apollo-types.js";
import { equal } from "@wry/equality";
import { inquiryOf, type Outline } from "./inquiry.js";
import { idOf, type Helpers } from "./items.js";
import { nonKeyArgs, type KeyFunction } from "./keys.js";
import { beneathLayers, dependOnLayers, isInMutation, untracked } from "../internals/pagination.js";
import { helpersOf, ignoredEvictions, isInUpdateQuery, noteLocalEdits } from "./local-edits.js";
import type { Paging, StretchQuestion } from "./paging.js";
import { valueAt, type Fields } from "../runtime/values.js";

export interface PolicyOptions {
  /** The page size that the server uses when none is given. */
  defaultLimit?: number;
  /** The list may hold an item more than once, as a playlist may. Otherwise an item seen again has moved. */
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

function settledView(stored: unknown, options: FieldFunctionOptions): [unknown, Helpers] | undefined {
  const beneath = beneathLayers(stored, options);
  return beneath && [beneath.stored, { ...options, canRead: beneath.canRead }];
}

function readWindow(
  paging: Paging,
  stored: unknown,
  window: unknown,
  options: FieldFunctionOptions,
): unknown {
  function settled(): unknown {
    const view = settledView(stored, options);
    return view?.[0] ? paging.read(view[0], window, view[1], () => undefined) : undefined;
  }
  return paging.read(stored, window, helpersOf(options), settled);
}

/** An eviction does not reach whoever watches this. They see it in the rows that they read, and then ask again. */
function readOutline(
  paging: Paging,
  stored: unknown,
  question: StretchQuestion,
  options: FieldFunctionOptions,
): Outline {
  const stretchOf = (value: unknown, helpers: Helpers): Outline["stretch"] =>
    value ? paging.stretch(value, question, helpers) : (value as null | undefined);
  const stretch = stretchOf(stored, helpersOf(options, untracked(options.cache, options.canRead)));
  const settled = settledView(stored, options);
  options.storage["outlined"] = settled ? settled[0] : stored;
  const isOptimistic = !!settled && !equal(stretch, stretchOf(...settled));
  if (isOptimistic) dependOnLayers(options.cache);
  return {
    stretch,
    version: stored ? (options.storage["version"] ?? 0) : undefined,
    isOptimistic,
    evicted: ignoredEvictions(options),
  };
}

let pagesMerged = 0;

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
    const inquiry = inquiryOf(options);
    if (inquiry) return "value" in inquiry ? inquiry.value : readOutline(paging, stored, inquiry, options);
    const window = windowIn(paging, options.args);
    return stored && window ? readWindow(paging, stored, window, options) : stored;
  };

  return {
    keyArgs(args, context) {
      const inquiry = inquiryOf(context);
      // Under a key of their own, rows are not read again when the list grows.
      if (inquiry && "value" in inquiry) return `${context.fieldName}:rows`;
      if (!windowIn(paging, args)) return `${ownKey(args, context)} alone`;
      const key = keyArgs ?? defaultKey;
      return typeof key === "function" ? key(args, context) : key;
    },
    read: Object.assign(read, { paging }),
    merge(stored, incoming, options) {
      noteLocalEdits(options.cache);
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
      const isSure = isInUpdateQuery(options.cache);
      if (stored && (isSure || isInMutation(options.cache))) {
        const edited = paging.edit(stored as Stored, incoming as Stored, window, helpers, isSure);
        if (edited) return edited;
      }
      const merged = paging.merge(
        (stored ?? undefined) as Stored | undefined,
        incoming as Stored,
        window,
        helpers,
      );
      // A page that changes nothing reaches no watcher. A refetch hides what is stored, but the last read saw it.
      if (!equal(merged, stored ?? options.storage["outlined"])) options.storage["version"] = ++pagesMerged;
      return merged;
    },
  };
}
