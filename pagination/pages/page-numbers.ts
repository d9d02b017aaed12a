import { valueAt, withValueAt, type Fields } from "../values.js";
import type { CustomPaging } from "./custom-layout.js";

/** Each name of a variable or field may have dots, to reach into an object. */
export interface PageNumberOptions extends Pick<CustomPaging, "rows" | "repeats"> {
  /** The variable that holds the page's number. Default `"page"`. */
  page?: string;
  /** The variable that holds the number of rows on a page, or that number. Default: the first of the usual names. */
  size?: string | number;
  /** The number of the first page. Default 1, or 0 if that is the page asked for. */
  firstPage?: 0 | 1;
  /** The field of the result that counts all rows, such as `"invoices.metadata.totalCount"`. */
  total?: string;
  /** The field that counts the pages. With neither, a page that is not full is the last. */
  pageCount?: string;
}

const SIZE_NAMES = ["limit", "per", "perPage", "per_page", "pageSize", "page_size", "size"];

function numberAt(value: unknown, name: string): number | undefined {
  const found = valueAt(value, name.split("."));
  return found === undefined || found === null ? undefined : Number(found);
}

function countIn(data: unknown, field: string): number {
  const count = numberAt(data, field);
  if (count === undefined || Number.isNaN(count)) {
    throw new Error(
      `gql-aot: pageNumbers() finds no number at "${field}". Select that field, and name it from the result's root.`,
    );
  }
  return count;
}

/** The `paging` option for a list that pages by number. */
export function pageNumbers<TData = unknown, TVariables = Fields>(
  options: PageNumberOptions = {},
): CustomPaging<TData, TVariables> {
  const { page = "page", size, firstPage, total, pageCount, rows, repeats } = options;

  const sizeIn = (variables: unknown): number | undefined =>
    typeof size === "number"
      ? size
      : (size ? [size] : SIZE_NAMES).map((name) => numberAt(variables, name)).find(Boolean);

  const pageIn = (variables: unknown): number => numberAt(variables, page) ?? firstPage ?? 1;

  const turned = (variables: unknown, step: number): Partial<TVariables> =>
    withValueAt(variables, page.split("."), pageIn(variables) + step) as Partial<TVariables>;

  const pagesBefore = (variables: unknown, first: unknown): number =>
    pageIn(variables) - (firstPage ?? Math.min(pageIn(first), 1));

  function hasNext(data: unknown, pagesSoFar: number, full: number | undefined, length: number): boolean {
    if (pageCount) return pagesSoFar < countIn(data, pageCount);
    if (total && full) return pagesSoFar * full < countIn(data, total);
    return length >= (full ?? 1);
  }

  return {
    rows,
    repeats,
    size: sizeIn,
    next: (data, variables, context) =>
      hasNext(
        data,
        pagesBefore(variables, context.firstVariables) + 1,
        sizeIn(variables),
        context.rows.length,
      ) && turned(variables, 1),
    previous: (_, variables, { firstVariables }) =>
      pagesBefore(variables, firstVariables) > 0 && turned(variables, -1),
  };
}
