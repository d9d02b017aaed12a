import type { SelectionSetNode } from "graphql";
import type { Data } from "../../internals/index.js";
import type { Memo } from "./memo.js";
import type { ReadPlan } from "./plan.js";
import type { Sets } from "./sets.js";

/** A plan, as one selection uses it. */
export interface BoundPlan {
  plan: ReadPlan;
  /** The selection of each field, once it has been needed. */
  children: (Selection | undefined)[];
  /** The last read for which the plan's assumptions were checked. */
  readNumber: number;
}

/** What a read, with one set of variables, selects of an object. */
export class Selection {
  /** By entity id, or by the stored object or list. */
  readonly memos = new Map<string | object, Memo>();
  /** By typename. */
  plans: Map<string | undefined, BoundPlan> | undefined;
  /** The last results of objects that no result holds any more. One that comes back gets the same, if that is equal. */
  retired: WeakMap<object, Data> | undefined;

  constructor(
    readonly operation: Operation,
    readonly sets: Sets,
  ) {}
}

const NONE: readonly Selection[] = [];

/**
 * The reads with one set of variables. As in Apollo, documents that share a selection set share its results, which is
 * what keeps a row the same object when a transform makes a new document each time. It is forgotten with its last memo.
 */
export class Operation {
  memoCount = 0;
  /** By their first set, or for a list of scalars by their `Sets`. */
  private readonly selections = new WeakMap<object, Selection[]>();

  constructor(readonly variablesKey: string) {}

  selectionOf(sets: Sets): Selection {
    const key = sets.nodes[0] ?? sets;
    const known = this.selections.get(key);
    let selection = known?.find((candidate) => candidate.sets === sets);
    if (selection) return selection;
    selection = new Selection(this, sets);
    if (known) known.push(selection);
    else this.selections.set(key, [selection]);
    return selection;
  }

  startingWith(set: SelectionSetNode): readonly Selection[] {
    return this.selections.get(set) ?? NONE;
  }
}

export class Operations {
  private readonly byVariables = new Map<string, Operation>();

  find(variablesKey: string): Operation | undefined {
    return this.byVariables.get(variablesKey);
  }

  get(variablesKey: string): Operation {
    let operation = this.find(variablesKey);
    if (!operation) {
      operation = new Operation(variablesKey);
      this.byVariables.set(variablesKey, operation);
    }
    return operation;
  }

  delete({ variablesKey }: Operation): void {
    this.byVariables.delete(variablesKey);
  }
}
