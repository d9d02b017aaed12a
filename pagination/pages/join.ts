// Makes one result of a list's pages.
import { valueAt, withValueAt } from "../values.js";
import type { Advance } from "./advance.js";
import type { Content, Direction, End, Layout } from "./layout.js";
import { unique } from "./rows.js";
import type { Side } from "./side.js";
import type { Source } from "./walk.js";

/** The pages at the two ends of what is on show, which give everything in the result but the rows. */
export type Frame = Record<Direction, Content>;

/** While no page is whole, the last frame stays. */
export function frameOf(
  [main, other]: readonly Advance[],
  source: Source,
  last: Frame | undefined,
): Frame | undefined {
  const contents = ({ steps }: Advance): Content[] =>
    steps.flatMap(
      ({ address, content }) =>
        (content && source.hasOptimisticUpdates && source.page(address, true)) || content || [],
    );
  const farthest = (advance: Advance): Content | undefined =>
    contents(advance)
      .filter(({ rows }) => rows)
      .pop();
  const [first] = contents(main!);
  if (!first) return last;
  return {
    [main!.side.direction]: farthest(main!) ?? first,
    [other!.side.direction]: farthest(other!) ?? first,
  } as Frame;
}

export function joined(frame: Frame, sides: Record<Direction, Side>, layout: Layout): unknown {
  const { data } = frame[layout.direction];
  // The list is null, or `dataMasking` hides it.
  if (!Array.isArray(valueAt(data, layout.path))) return data;
  const behind = [...sides.previous.shown].reverse();
  const all = behind.concat(sides.next.shown);
  // A row on both sides shows on that of the first page.
  const rows = behind.length && sides.next.shown.length ? unique(all, layout.direction === "next") : all;
  const end = (direction: Direction): End => ({
    page: frame[direction],
    row: rows[direction === "next" ? rows.length - 1 : 0],
    hasMore: sides[direction].hasMore,
  });
  const result = withValueAt(
    data,
    layout.path,
    rows.map((row) => row.data),
  );
  return layout.describe?.(result, { next: end("next"), previous: end("previous") }) ?? result;
}
