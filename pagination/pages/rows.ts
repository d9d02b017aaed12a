// Which rows to show, given those that the cache lists and those that were on show.
import { equal } from "@wry/equality";
import type { Row } from "./layout.js";

export const idsOf = (rows: readonly Row[]): Set<string | undefined> =>
  new Set(rows.map(({ id }) => id).filter(Boolean));

export const startsWith = (rows: readonly Row[], start: readonly Row[]): boolean =>
  rows.length >= start.length && start.every(({ id }, index) => id === rows[index]!.id);

export const haveSameIds = (a: readonly Row[], b: readonly Row[]): boolean =>
  a === b || (a.length === b.length && startsWith(a, b));

/** Each row once: where it comes first, or with `keepsLast` where it comes last. */
export function unique(rows: readonly Row[], keepsLast: boolean): Row[] {
  const places = new Map<string, number>();
  rows.forEach(({ id }, index) => {
    if (id && (keepsLast || !places.has(id))) places.set(id, index);
  });
  return rows.filter(({ id }, index) => !id || places.get(id) === index);
}

/**
 * `listed`, with the rows of `shown` that it lacks put back where they were. If the two share no row, it takes the
 * place of as many.
 */
export function withLeftovers(
  listed: readonly Row[],
  shown: readonly Row[],
  mayStay: (row: Row) => boolean,
): readonly Row[] {
  if (startsWith(listed, shown)) return listed;
  const ids = idsOf(listed);
  const before = new Map<string | undefined, Row[]>();
  let run: Row[] = [];
  for (const row of shown) {
    if (!ids.has(row.id)) run.push(row);
    else {
      before.set(row.id, run);
      run = [];
    }
  }
  const last = before.size ? run : shown.slice(listed.length);
  return [
    ...listed.flatMap((row) => [...(before.get(row.id) ?? []).filter(mayStay), row]),
    ...last.filter(mayStay),
  ];
}

/** How many of the first rows it takes to include all that were on show. */
export function countThrough(rows: readonly Row[], shown: readonly Row[]): number {
  const ids = idsOf(shown);
  return rows.map(({ id }) => ids.has(id)).lastIndexOf(true) + 1;
}

/** A row that is read again, as when it passes to another page, goes on as the object that it was if it is equal. */
export function keepIdentity(rows: readonly Row[], shown: readonly Row[]): void {
  if (shown.every((row, index) => row === rows[index])) return;
  const byId = new Map(shown.map((row) => [row.id, row]));
  rows.forEach((row, index) => {
    const earlier = row.id ? byId.get(row.id) : shown[index];
    if (earlier && equal(earlier.data, row.data)) row.data = earlier.data;
  });
}
