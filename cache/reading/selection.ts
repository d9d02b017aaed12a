import type { DocumentNode, SelectionSetNode } from "graphql";
import type { Memo } from "./memo.js";
import type { ReadPlan } from "./plan.js";

/**
 * What one document, with one set of variables, selects of an object. That is several selection sets where
 * fragments select the same field, and none for a list of scalars.
 */
export class Selection {
  /** By entity id, or by the stored object or list. */
  readonly memos = new Map<string | object, Memo>();
  /** By typename. */
  readonly plans = new Map<string | undefined, ReadPlan>();
  private extensions: Map<SelectionSetNode, Selection> | undefined;

  constructor(
    readonly operation: Operation,
    readonly sets: readonly SelectionSetNode[],
  ) {}

  /** This selection and one more set. The same sets always give the same object, so that their memos are shared. */
  with(set: SelectionSetNode): Selection {
    if (this.sets.includes(set)) return this;
    this.extensions ??= new Map();
    let extension = this.extensions.get(set);
    if (!extension) {
      extension = new Selection(this.operation, [...this.sets, set]);
      this.extensions.set(set, extension);
    }
    return extension;
  }
}

/** A document with one set of variables. It is forgotten with its last memo. */
export class Operation {
  readonly empty: Selection = new Selection(this, []);
  memoCount = 0;

  constructor(
    readonly document: DocumentNode,
    readonly variablesKey: string,
  ) {}
}

export class Operations {
  private readonly byDocument = new WeakMap<DocumentNode, Map<string, Operation>>();

  find(document: DocumentNode, variablesKey: string): Operation | undefined {
    return this.byDocument.get(document)?.get(variablesKey);
  }

  get(document: DocumentNode, variablesKey: string): Operation {
    let byVariables = this.byDocument.get(document);
    if (!byVariables) {
      byVariables = new Map();
      this.byDocument.set(document, byVariables);
    }
    let operation = byVariables.get(variablesKey);
    if (!operation) {
      operation = new Operation(document, variablesKey);
      byVariables.set(variablesKey, operation);
    }
    return operation;
  }

  delete({ document, variablesKey }: Operation): void {
    this.byDocument.get(document)!.delete(variablesKey);
  }
}
