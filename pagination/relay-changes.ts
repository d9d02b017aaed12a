// Keeping a run right when its items move: by the app's own edit, or on the server between two pages.
import { idOf } from "./items.js";
import { cursorOf, isLive, type Item, type ItemAccess, type Position, type Run } from "./relay-runs.js";

/** Puts `items` in place of the `count` live items at the position. Each keeps the cursor that it had. */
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
  const moved = new Set(edited.map(access.uniqueId).filter(Boolean));
  const others = (part: readonly Item[]): Item[] => part.filter((item) => !moved.has(access.uniqueId(item)));
  return {
    ...run,
    items: [...others(run.items.slice(0, start)), ...edited, ...others(run.items.slice(end))],
  };
}

/** Where `page` lies in the run that it was written to. */
function indexOfPage(ids: readonly unknown[], page: readonly unknown[]): number {
  return ids.findIndex((first, at) => first === page[0] && page.every((id, index) => id === ids[at + index]));
}

/** The run with each node once: where the fresh page has it, or, if old runs may have joined, where it comes first. */
export function withoutRepeats(run: Run, page: Run, access: ItemAccess, mayBeJoined: boolean): Run {
  const ids = run.items.map(access.uniqueId);
  const fresh = page.items.map(access.uniqueId);
  const from = indexOfPage(ids, fresh);
  const seen = new Set(from < 0 ? [] : fresh);
  const items = run.items.filter((_item, index) => {
    const id = ids[index];
    if (!id || (from >= 0 && index >= from && index < from + fresh.length)) return true;
    if (seen.has(id)) return false;
    if (mayBeJoined) seen.add(id);
    return true;
  });
  return { ...run, items };
}
