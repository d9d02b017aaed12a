// The layout of a list whose field has `offsetPagination` or `relayPagination` as its policy.
import type { DocumentNode } from "graphql";
import type { InMemoryCache } from "../apollo-types.js";
import type { Place } from "../paging.js";
import { windowIn } from "../policy.js";
import { collectFields, keyOf, selectionsOf, type Occurrences } from "../selections.js";
import { hasOwn, valueAt, withValueAt, type Fields, type Path } from "../values.js";
import { identifyIn } from "./custom-layout.js";
import {
  addressOf,
  opposite,
  type Address,
  type Content,
  type Direction,
  type Layout,
  type Row,
} from "./layout.js";
import { argumentsOf, rowsQuery, variablePath, type PagedField } from "./paged-field.js";

const PAGE_INFO = {
  next: { more: "hasNextPage", cursor: "endCursor" },
  previous: { more: "hasPreviousPage", cursor: "startCursor" },
};

const edgeOf = ({ rows = [] }: Content, direction: Direction): Row | undefined =>
  rows[direction === "next" ? rows.length - 1 : 0];

export function policyLayout(
  cache: InMemoryCache,
  query: DocumentNode,
  variables: Fields,
  found: PagedField,
): Layout {
  const { paging, owners, field } = found;
  const [node] = field;
  const problem = (remedy: string): Error =>
    new Error(`gql-aot: to page through "${keyOf(node)}", ${remedy}.`);

  function startWith(values: Fields): ReturnType<typeof paging.startOf> | undefined {
    const window = windowIn(paging, argumentsOf(node, values));
    return window === undefined ? undefined : paging.startOf(window);
  }

  const named = (parent: Occurrences | undefined, ...names: (string | undefined)[]): Occurrences[] =>
    collectFields(selectionsOf(parent ?? []), query, variables, () => true).filter(([{ name }]) =>
      names.includes(name.value),
    );

  /** The response keys of a field under another. If it is not selected, they lead nowhere. */
  function pathOf(parent: Occurrences | undefined, [name, ...rest]: (string | undefined)[]): Path {
    const [child] = named(parent, name);
    return [child ? keyOf(child[0]) : "", ...(rest.length ? pathOf(child, rest) : [])];
  }

  const start = startWith(variables);
  if (!start) throw problem("ask for one or more items in one direction");
  const { size } = start;
  if (size === Infinity) throw problem("ask for a number of items, or give its policy a `defaultLimit`");
  const placeName = paging.placeNames[start.backward ? "backward" : "forward"];
  if (!placeName || !variablePath(node, placeName))
    throw problem(`pass a variable as its \`${placeName}\` argument`);
  const [rows, ...rivals] = named(field, ...paging.lists);
  if (paging.lists.length && (!rows || rivals.length))
    throw problem(`select ${paging.lists.join(" or ")} under one name`);

  const travel: Direction = start.backward ? "previous" : "next";
  const fieldPath = [...owners, node].map(keyOf);
  const hasEdges = paging.usesCursors && rows![0].name.value === "edges";
  const [nodePath, cursorPath] = hasEdges ? [pathOf(rows, ["node"]), pathOf(rows, ["cursor"])] : [[], [""]];
  const infoPaths = (direction: Direction): Record<"more" | "cursor", Path> => {
    const { more, cursor } = PAGE_INFO[direction];
    const names = paging.usesCursors
      ? ["pageInfo", more]
      : [direction === "next" ? paging.hasMore : undefined];
    return {
      more: [...fieldPath, ...pathOf(field, names)],
      cursor: [...fieldPath, ...pathOf(field, ["pageInfo", cursor])],
    };
  };
  const info = { next: infoPaths("next"), previous: infoPaths("previous") };
  const windowOfRows = rowsQuery(query, found, rows);

  const argumentsAt = (from: Place, direction: Direction, count: number): [string, unknown][] =>
    Object.entries(paging.argumentsFor({ backward: direction === "previous", from }, count));

  /** Nothing if the query has no variables with which to ask for that page. */
  function addressAt(from: Place, direction: Direction): Address | undefined {
    let values = variables;
    for (const [name, value] of argumentsAt(from, direction, size)) {
      const path = variablePath(node, name);
      // Null, as an absent variable would take its default again.
      if (path && (value ?? valueAt(values, path) ?? undefined) !== undefined) {
        values = withValueAt(values, path, value ?? null) as Fields;
      }
    }
    const asked = startWith(values);
    // An offset pages backward by asking for an earlier page.
    const isAsked =
      !paging.usesCursors || (asked?.backward === (direction === "previous") && asked.from === from);
    return asked && asked.size <= size && isAsked ? addressOf(values, from) : undefined;
  }

  function besideOffset(
    { from }: Address,
    { whole, rows: page }: Content,
    direction: Direction,
    isFirst: boolean,
  ): Address | undefined {
    if (direction === "next") {
      const hasMore = valueAt(whole, info.next.more) ?? page!.length >= size;
      return hasMore ? addressAt((from as number) + size, direction) : undefined;
    }
    const end = isFirst ? (from as number) : (from as number) - size;
    return end > 0 ? addressAt(end, direction) : undefined;
  }

  function besideCursor(
    { from }: Address,
    content: Content,
    direction: Direction,
    isTurning: boolean,
  ): Address | Error | undefined {
    const { whole, rows: page } = content;
    const hasMore = isTurning ? from : (valueAt(whole, info[direction].more) ?? page!.length >= size);
    if (!hasMore) return undefined;
    const edge = edgeOf(content, direction);
    const cursor = (valueAt(whole, info[direction].cursor) as string | undefined) ?? edge?.cursor;
    // With no row to turn at, the way back starts from the far end.
    if (cursor || (isTurning && !edge)) return addressAt(cursor, direction);
    return isTurning
      ? undefined
      : problem(`select \`pageInfo { ${PAGE_INFO[direction].cursor} }\`, and check that the server sends it`);
  }

  const first = addressAt(start.from, travel)!;
  const hasRowsOutOfReach = !!start.from && !addressAt(start.from, opposite(travel));
  return {
    first,
    direction: travel,
    path: rows ? [...fieldPath, keyOf(rows[0])] : fieldPath,
    identify: (row) => ({
      id: paging.repeats ? undefined : identifyIn(cache, valueAt(row, nodePath)),
      cursor: valueAt(row, cursorPath) as string | undefined,
    }),
    beside(address, content, direction) {
      const isTurning = address.key === first.key && direction !== travel;
      return (paging.usesCursors ? besideCursor : besideOffset)(address, content, direction, isTurning);
    },
    describe(data, ends) {
      const changes = (["next", "previous"] as const).flatMap((direction): [Path, unknown][] => {
        const { page, row, hasMore } = ends[direction];
        const isPageEnd = !row?.cursor || row.cursor === edgeOf(page, direction)?.cursor;
        return [
          [info[direction].more, hasMore || (direction !== travel && hasRowsOutOfReach)],
          [info[direction].cursor, isPageEnd ? valueAt(page.whole, info[direction].cursor) : row.cursor],
        ];
      });
      const isSelected = (path: Path): boolean =>
        hasOwn(valueAt(data, path.slice(0, -1)), path[path.length - 1]!);
      return changes.reduce(
        (result, [path, value]) => (isSelected(path) ? withValueAt(result, path, value) : result),
        data,
      );
    },
    windows: {
      fieldName: node.name.value,
      size,
      usesCursors: paging.usesCursors,
      rowsOf: ({ variables: values, from }, direction, count) =>
        windowOfRows(
          values,
          argumentsAt(from, direction, count).reduce(
            (args, [name, value]) => withValueAt(args, name.split("."), value) as Fields,
            argumentsOf(node, values),
          ),
        ),
    },
  };
}
