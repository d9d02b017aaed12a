// The layout of a list that pages by the `paging` option. Apollo stores each of its pages apart, as it does by default.
import type { InMemoryCache } from "../apollo-types.js";
import { isObject, valueAt, type Fields, type Path } from "../values.js";
import { addressOf, type Layout } from "./layout.js";

/** The variables that differ for the page beside this one, or a falsy value if there is none. */
export type PageTurn<TData, TVariables> = (
  page: TData,
  variables: TVariables,
  context: { rows: readonly unknown[]; firstVariables: TVariables },
) => Partial<TVariables> | null | undefined | false | 0 | "";

export interface CustomPaging<TData = unknown, TVariables = Fields> {
  /** The response keys that lead to the rows, such as `"search.items"`. Needed only if the result has several lists. */
  rows?: string | undefined;
  next: PageTurn<TData, TVariables>;
  previous?: PageTurn<TData, TVariables>;
  /** How many rows every page but the last has. A cached one with fewer is fetched again. */
  size?(variables: TVariables): number | undefined;
  /** The list may hold an item more than once. Otherwise each shows only where it comes first. */
  repeats?: boolean | undefined;
}

export const identifyIn = (cache: InMemoryCache, value: unknown): string | undefined =>
  isObject(value) ? cache.identify(value as never) : undefined;

function listsIn(value: unknown, path: Path): Path[] {
  if (Array.isArray(value)) return [path];
  return isObject(value) ? Object.keys(value).flatMap((key) => listsIn(value[key], [...path, key])) : [];
}

/** Nothing until `data` shows where the rows are. `paging` is a function, as a hook is given a new one on each render. */
export function customLayout(
  cache: InMemoryCache,
  paging: () => CustomPaging,
  variables: Fields,
  data: unknown,
): Layout | undefined {
  const { rows, repeats } = paging();
  const lists = listsIn(data, []).filter((path) => !rows || path.join(".") === rows);
  if (lists.length > 1) {
    const names = lists.map((path) => `"${path.join(".")}"`).join(" or ");
    throw new Error(`gql-aot: this query has several lists. Set \`paging.rows\` to ${names}.`);
  }
  const [path] = lists;
  return (
    path && {
      first: addressOf(variables),
      direction: "next",
      path,
      identify: (row) => ({ id: repeats ? undefined : identifyIn(cache, valueAt(row, ["node"]) ?? row) }),
      isShort: (content) => !!content.rows && content.rows.length < (paging().size?.(variables) ?? 0),
      beside({ variables: own }, { whole }, direction) {
        const context = { rows: valueAt(whole, path) as unknown[], firstVariables: variables };
        const changes = paging()[direction]?.(whole, own, context);
        return changes ? addressOf({ ...own, ...changes }) : undefined;
      },
    }
  );
}
