import type { SelectionSetNode } from "graphql";
import type { Data, Selected } from "../../internals/index.js";
import type { Memo } from "./memo.js";
import type { ReadPlan } from "./plan.js";

/**
 * What a read, with one set of variables, selects of an object. That is several selection sets where
 * fragments select the same field, and none for a list of scalars.
 */
export class Selection {
  /** By entity id, or by the stored object or list. */
  readonly memos = new Map<string | object, Memo>();
  /** By typename. */
  readonly plans = new Map<string | undefined, ReadPlan>();
  /** The last results of objects that no result holds any more. One that comes back gets the same, if that is equal. */
  retired: WeakMap<object, Data> | undefined;
  private extensions: WeakMap<SelectionSetNode, Selection> | undefined;

  constructor(
    readonly operation: Operation,
    readonly sets: readonly SelectionSetNode[],
  ) {}

  /** This selection and one more set. The same sets always give the same object, so that their memos are shared. */
  with(set: SelectionSetNode): Selection {
    if (this.sets.includes(set)) return this;
    this.extensions ??= new WeakMap();
    let extension = this.extensions.get(set);
    if (!extension) {
      extension = new Selection(this.operation, [...this.sets, set]);
      this.extensions.set(set, extension);
    }
    return extension;
  }
}

/**
 * The reads with one set of variables. As in Apollo, documents that share a selection set share its results, which is
 * what keeps a row the same object when a transform makes a new document each time. It is forgotten with its last memo.
 */
export class Operation {
  readonly empty: Selection = new Selection(this, []);
  memoCount = 0;
  private scalarLists: WeakMap<object, Selection> | undefined;

  constructor(readonly variablesKey: string) {}

  /** As in Apollo, each field of a document has its own copy of a list of scalars, which the app may since have changed. */
  selectionOf(selected: Selected): Selection {
    if (selected.kind !== "Field") return this.empty.with(selected);
    this.scalarLists ??= new WeakMap();
    if (!this.scalarLists.has(selected)) this.scalarLists.set(selected, new Selection(this, []));
    return this.scalarLists.get(selected)!;
  }
}

export class Operations {
  private readonly byVariables = new Map<string, Operation>();

  find(variablesKey: string): Operation | undefined {
    return this.byVariables.get(variablesKey);
  }

  get(variablesKey: string): Operation {
    return (
      this.find(variablesKey) ??
      this.byVariables.set(variablesKey, new Operation(variablesKey)).get(variablesKey)!
    );
  }

  delete({ variablesKey }: Operation): void {
    this.byVariables.delete(variablesKey);
  }
}
