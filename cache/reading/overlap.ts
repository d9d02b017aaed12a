// Where fragments select one object several times, as in `a { x y } a { x }`, Apollo reads each selection set and merges
// the results. If the later ones add nothing, the merged result is the very object that the first gave, which Apollo then
// knows when the app writes it back. We read all the sets at once, and so have to work out when that is the case.
import type { Memo } from "./memo.js";

/** Whether the memo's first `count` selection sets would give the same result without the others. */
export function laterSetsAddNothing(memo: Memo, count = 1): boolean {
  const { selection, plan } = memo;
  if (selection.sets.length <= count) return true;
  if (plan?.fields.some(({ setIndexes }) => setIndexes[0]! >= count)) return false;
  for (let link = memo.firstChild; link; link = link.nextChild) {
    const { child } = link;
    const field = plan?.fields.find((candidate) => candidate.selection === child.selection);
    const earlier = field?.nodes.filter((_, index) => field.setIndexes[index]! < count);
    if (!laterSetsAddNothing(child, earlier ? new Set(earlier).size : count)) return false;
  }
  return true;
}
