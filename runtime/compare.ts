import type { DocumentNode } from "graphql";
import { deepEqual } from "./deep-equal.js";
import { type Mask, MASK_CONDITION, MASK_SPREAD } from "./format.js";
import { maskOf, type SkipMask } from "./mask.js";

type Variables = Readonly<Record<string, unknown>>;

/** What stays the same throughout one comparison. */
interface Scope {
  mask: SkipMask;
  variables: Variables;
  /** Keys to compare on every object that the mask reaches. */
  always: readonly string[];
}

/** The reactive keys of one object, with spreads and conditions resolved. It is made once and serves every row. */
interface Plan {
  /** A spread that the document does not define may select anything. */
  comparesAll: boolean;
  leaves: string[];
  branches: Branch[];
}

/** Planned only when data reaches it, since fragments can describe a tree far larger than any result. */
interface Branch {
  key: string;
  masks: Mask[];
  plan?: Plan;
}

function planFor(masks: Mask[], { mask: { fragments, defaults }, variables, always }: Scope): Plan {
  const leaves = new Set(always);
  const branches = new Map<string, Branch>();
  const applying = new Set(masks);
  let comparesAll = false;
  for (const mask of applying) {
    for (const entry of mask) {
      if (typeof entry === "string") leaves.add(entry);
      else if (entry[0] === MASK_SPREAD) {
        const fragment = fragments.get(entry[1]);
        if (fragment) applying.add(fragment);
        else comparesAll = true;
      } else if (entry[0] === MASK_CONDITION) {
        const [, entries, variable, appliesWhen] = entry;
        const given = variables[variable];
        if ((typeof given === "boolean" ? given : defaults.get(variable)) !== !appliesWhen)
          applying.add(entries);
      } else {
        const [key, children] = entry;
        if (!branches.has(key)) branches.set(key, { key, masks: [] });
        branches.get(key)!.masks.push(children);
      }
    }
  }
  return { comparesAll, leaves: [...leaves], branches: [...branches.values()] };
}

function equalBelow(branch: Branch, a: unknown, b: unknown, scope: Scope): boolean {
  if (a === b) return true;
  if (!a || !b || typeof a !== "object" || typeof b !== "object") return false;
  if (Array.isArray(a)) {
    if (!Array.isArray(b) || a.length !== b.length) return false;
    for (let index = 0; index < a.length; index++) {
      // Unlike `===`, this need not look into an object to find that it is itself.
      if (Object.is(a[index], b[index])) continue;
      if (!equalBelow(branch, a[index], b[index], scope)) return false;
    }
    return true;
  }
  if (Array.isArray(b)) return false;
  const { comparesAll, leaves, branches } = (branch.plan ??= planFor(branch.masks, scope));
  if (comparesAll) return deepEqual(a, b);
  for (let index = 0; index < leaves.length; index++) {
    const key = leaves[index]!;
    const left = (a as Variables)[key];
    const right = (b as Variables)[key];
    if (left !== right && !deepEqual(left, right)) return false;
  }
  for (let index = 0; index < branches.length; index++) {
    const child = branches[index]!;
    if (!equalBelow(child, (a as Variables)[child.key], (b as Variables)[child.key], scope)) return false;
  }
  return true;
}

export type Comparison = (dataA: unknown, dataB: unknown) => boolean;

export function maskComparison(mask: SkipMask, variables: Variables, always: string[] = []): Comparison {
  const root: Branch = { key: "", masks: [mask.root] };
  return (dataA, dataB) => equalBelow(root, dataA, dataB, { mask, variables, always });
}

/** Whether two results of `document` agree on everything that is not `@nonreactive`. */
export function equalByMask(
  document: DocumentNode,
  dataA: unknown,
  dataB: unknown,
  variables?: Variables,
): boolean {
  return maskComparison(maskOf(document), variables || {})(dataA, dataB);
}
