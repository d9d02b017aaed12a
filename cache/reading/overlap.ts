// Where fragments select one object several times, as in `a { x y } a { x }`, Apollo reads each selection set and merges
// the results. If the later ones add nothing, the merged result is the very object that the first gave, which Apollo then
// knows when the app writes it back. We read all the sets at once, and so have to work out when that is the case.
import type { Memo } from "./memo.js";

/** Whether the memo's first `count` selection sets would give the same result without the others. */
export function laterSetsAddNothing(memo: Memo, count = 1): boolean {
  const { selection, plan, result } = memo;
  if (selection.sets.nodes.length <= count) return true;
  if (plan?.fields.some(({ key, occurrences }) => occurrences[0]!.setIndex >= count && key in result!))
    return false;
  for (let link = memo.firstChild; link; link = link.nextChild) {
    const { child } = link;
    const field = plan?.fields.find(({ sets }) => sets === child.selection.sets);
    const earlier = field?.occurrences.filter(({ setIndex }) => setIndex < count).map(({ node }) => node);
    if (!laterSetsAddNothing(child, earlier ? new Set(earlier).size : count)) return false;
  }
  return true;
}
