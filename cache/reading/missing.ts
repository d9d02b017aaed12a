// Apollo describes what a result lacks in a tree of the result's own shape, with a message at each gap:
//
//   { rows: { 2: { price: "Can't find field 'price' on Row:7 object" } } }
//
// Its keys are in the order in which Apollo meets the gaps, and the first one gives the error its message.
import type { Apollo, Context, Data, MissingTree, Rules } from "../../internals/index.js";
import type { Memo } from "./memo.js";
import type { Occurrence, ReadField } from "./plan.js";

/** What is missing at or beneath one field of an object. */
export interface Gap {
  key: string;
  tree: MissingTree;
  /** Where Apollo first meets it. */
  occurrence: Occurrence;
}

/** `a { x } b a { y }` lacks `b` before it lacks `a.y`. */
export function gapBeneath({ key, occurrences }: ReadField, child: Memo): Gap {
  const set = child.selection.sets.nodes[child.firstSetWithGap];
  return {
    key,
    tree: child.missing!,
    occurrence: occurrences.find(({ node }) => node.selectionSet === set)!,
  };
}

/** Nothing if Apollo has no message for one of the fields. */
export function gapsAt(
  fields: ReadField[],
  { source }: Memo,
  apollo: Apollo,
  context: Context,
): Gap[] | undefined {
  const firsts = fields.map(({ occurrences }) =>
    occurrences.find(({ node }) => !apollo.rules.isAddedTypename(node)),
  );
  if (firsts.includes(undefined)) return undefined;
  const messages = apollo.missingFieldMessages(
    firsts.map((occurrence) => occurrence!.node),
    source,
    context,
  );
  const gaps = fields.map(({ key }, index) => ({
    key,
    tree: messages[index] as string,
    occurrence: firsts[index]!,
  }));
  return gaps.every(({ tree }) => typeof tree === "string") ? gaps : undefined;
}

export function noteGaps(memo: Memo, gaps: Gap[]): void {
  if (gaps.length > 1) gaps.sort((a, b) => a.occurrence.position - b.occurrence.position);
  const missing: MissingTree = {};
  for (const { key, tree } of gaps) missing[key] = tree;
  memo.missing = missing;
  memo.firstSetWithGap = gaps[0]!.occurrence.setIndex;
}

export function noteItemGap(list: Memo, item: Memo, index: number): void {
  list.firstSetWithGap = Math.min(list.missing ? list.firstSetWithGap : Infinity, item.firstSetWithGap);
  ((list.missing ??= {}) as Data)[index] = item.missing;
}

/**
 * From 4.3 on, Apollo tells an incomplete result that holds data from one that holds none. It does not count a null
 * object as data, other than in a fragment that holds nothing else; for that case, this gives no answer.
 */
export function isEmpty({ result, plan, missing }: Memo, rules: Rules): boolean | undefined {
  if (!plan) return typeof missing === "string";
  if (plan.isNeverEmpty) return false;
  let hasNull = false;
  for (const { key, isScalar, occurrences } of plan.fields) {
    const value = (result as Data)[key];
    if (value === null && !isScalar) hasNull = true;
    else if (value !== undefined && occurrences.some(({ node }) => !rules.isAddedTypename(node)))
      return false;
  }
  return hasNull && plan.hasFragments ? undefined : true;
}
