// Cursors cannot be compared, so a connection is known as runs: stretches of consecutive items, with gaps of
// unknown size between them. Everything here pages forward; backward paging is the same on mirrored runs.
import { isEvicted, idOf, itemsAfter, mayBeSame, type Helpers } from "./policy.js";
import type { Fields } from "./values.js";

/** An edge or a node, with its cursor if a page has told it. */
export type Item = Fields & { __cursor?: string };

export interface Run {
  items: readonly Item[];
  /** The cursors just outside the run. */
  after?: string;
  before?: string;
  /** Undefined while unknown. */
  hasPrevious?: boolean;
  hasNext?: boolean;
}

export interface ItemAccess extends Helpers {
  nodeOf(item: Item): unknown;
}

export const mirror = ({ items, after, before, hasPrevious, hasNext }: Run): Run => ({
  items: [...items].reverse(),
  after: before,
  before: after,
  hasPrevious: hasNext,
  hasNext: hasPrevious,
});

export const cursorOf = (item: Item | undefined): string | undefined => item?.["__cursor"];

const isLive = (item: Item, access: ItemAccess): boolean =>
  !isEvicted(item, access) && !isEvicted(access.nodeOf(item), access);

/** The newest run that knows what comes after the cursor, and the place in it. */
function locate(runs: readonly Run[], after: string | undefined): [run: Run, index: number] | undefined {
  for (const run of runs) {
    if (after === undefined ? run.hasPrevious === false : run.after === after) return [run, 0];
    const index = after === undefined ? -1 : run.items.findIndex((item) => cursorOf(item) === after);
    if (index >= 0) return [run, index + 1];
  }
  return undefined;
}

/** Up to `count` items after the cursor. Fewer, unless `hasNext` is false, mean that a gap follows. */
export function readRun(
  runs: readonly Run[],
  after: string | undefined,
  count: number,
  access: ItemAccess,
): Run | undefined {
  const found = locate(runs, after);
  if (!found) return undefined;
  const [run, start] = found;
  const page = { items: [] as Item[], hasPrevious: after !== undefined, hasNext: run.hasNext };
  for (const item of run.items.slice(start)) {
    if (!isLive(item, access)) continue;
    if (page.items.length === count) return { ...page, hasNext: true };
    page.items.push(item);
  }
  return page;
}

/** Lays `page` over `old`, which starts at the same place, and keeps what still follows. */
function overlay(page: Run, old: Run, access: ItemAccess): Run {
  const identify = (item: Item): string | undefined => idOf(access.nodeOf(item));
  const known = old.items.filter((item) => isLive(item, access));
  const items = page.items.map((item, index) => {
    const previous = known[index];
    if (!previous || !mayBeSame(identify(previous), identify(item))) return item;
    // Another query may have selected more of the same edge, or learnt its cursor.
    const kept = identify(item) && identify(previous) && idOf(item) === idOf(previous) ? previous : {};
    return { ...kept, ...item, __cursor: cursorOf(item) ?? cursorOf(previous) };
  });
  const tail = page.hasNext === false ? undefined : itemsAfter(page.items, known, identify);
  // Cursors that are positions go stale when items move.
  const cursors = new Set(page.items.map(cursorOf).filter(Boolean));
  if (!tail || tail.some((item) => cursors.has(cursorOf(item)))) return { ...page, items };
  if (tail.length) return { ...page, items: [...items, ...tail], before: old.before, hasNext: old.hasNext };
  return { ...page, items, hasNext: page.hasNext ?? (items.length > known.length ? undefined : old.hasNext) };
}

/** `run` continued by `next`, if it has reached or passed the start of `next`. */
function join(run: Run, next: Run, access: ItemAccess): Run | undefined {
  const first = next.items[0] && idOf(access.nodeOf(next.items[0]));
  const index =
    (next.after !== undefined && run.items.findIndex((item) => cursorOf(item) === next.after) + 1) ||
    (first ? run.items.findIndex((item) => idOf(access.nodeOf(item)) === first) : -1);
  if (index < (run.hasPrevious === false ? 0 : 1)) return undefined;
  const head = run.items.slice(0, index);
  const last = head.pop();
  if (last) head.push({ ...last, __cursor: cursorOf(last) ?? next.after });
  const rest = overlay({ ...run, items: run.items.slice(index) }, next, access);
  return { ...rest, items: [...head, ...rest.items] };
}

/**
 * Puts a page where its `after` cursor says. The run that holds it comes first in the result.
 * A page that `mayBeAll` of the rest replaces whatever followed it.
 */
export function writeRun(runs: readonly Run[], page: Run, access: ItemAccess, mayBeAll: boolean): Run[] {
  const [old, start] = locate(runs, page.after) ?? [];
  let run = page;
  if (old) {
    const known = old.items.slice(start);
    const isCut = mayBeAll && known.length > page.items.length;
    const rest = overlay(
      page,
      isCut ? { items: known.slice(0, page.items.length) } : { ...old, items: known },
      access,
    );
    const items = [...old.items.slice(0, start), ...rest.items];
    run = { ...rest, items, after: old.after, hasPrevious: old.hasPrevious };
  }
  const others = runs.filter((other) => other !== old);
  for (let index = 0; index < others.length; index++) {
    const joined = join(run, others[index]!, access);
    if (!joined) continue;
    run = joined;
    others.splice(index, 1);
    // The longer run may now reach one that it did not before.
    index = -1;
  }
  return [run, ...others];
}
