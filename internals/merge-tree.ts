// A write notes where `merge` functions are due in a tree, which Apollo walks before it stores each entity.
import type { FieldNode } from "graphql";
import type { MergeTree } from "./types.js";

const isEmpty = (tree: MergeTree): boolean => !tree.info && tree.map.size === 0;

export const unlessEmpty = (tree: MergeTree): MergeTree | undefined => (isEmpty(tree) ? undefined : tree);

export function openBranch({ map }: MergeTree, key: string | number): MergeTree {
  let branch = map.get(key);
  if (!branch) {
    branch = { map: new Map() };
    map.set(key, branch);
  }
  return branch;
}

/** Most values have nothing to merge. */
export function closeBranch({ map }: MergeTree, key: string | number, branch: MergeTree): void {
  if (isEmpty(branch)) map.delete(key);
}

export function scheduleMerge(branch: MergeTree, merge: unknown, typename: string, field: FieldNode): void {
  // Only a stream looks at the path, and streams are left to Apollo.
  branch.info = { field, typename, merge, path: [] };
}

/** For an entity that a response holds twice. Where both trees have a merge, the later one wins. */
export function unite(earlier: MergeTree | undefined, later: MergeTree | undefined): MergeTree | undefined {
  if (!later || later === earlier || isEmpty(later)) return earlier;
  if (!earlier || isEmpty(earlier)) return later;
  const info = later.info ?? earlier.info;
  if (earlier.map.size === 0) return { info, map: later.map };
  if (later.map.size === 0) return { info, map: earlier.map };
  const map = new Map(earlier.map);
  later.map.forEach((branch, key) => map.set(key, unite(map.get(key), branch)!));
  return { info, map };
}
