import { idOf } from "./items.js";
import { cursorOf, isLive, type Item, type ItemAccess, type Position, type Run } from "./relay-runs.js";

/** Puts `items` in place of the `count` live items at the position. Each keeps the cursor that it had, and both sets leave the rest of the run. */
export function editRun(
  [run, start]: Position,
  count: number,
  items: readonly Item[],
  access: ItemAccess,
): Run {
  let end = start;
  for (let left = count; left > 0; end++) if (isLive(run.items[end]!, access)) left--;
  const nodeId = (item: Item): string | undefined => idOf(access.nodeOf(item));
  const old = run.items.slice(start, end);
  const byNode = new Map(old.map((item) => [nodeId(item), item]));
  const edited = items.map((item, index) => {
    const atSamePlace = items.length === old.length ? old[index] : undefined;
    const previous = nodeId(item) ? byNode.get(nodeId(item)) : atSamePlace;
    // Another query may have selected more of the edge.
    const merged = idOf(previous) === idOf(item) ? { ...previous, ...item } : item;
    return { ...merged, __cursor: cursorOf(previous) ?? cursorOf(item) };
  });
  const moved = new Set([...edited, ...old].map(access.uniqueId).filter(Boolean));
  const others = (part: readonly Item[]): Item[] => part.filter((item) => !moved.has(access.uniqueId(item)));
  return {
    ...run,
    items: [...others(run.items.slice(0, start)), ...edited, ...others(run.items.slice(end))],
  };
}
