import type { SelectionSetNode } from "graphql";
import type { Selected } from "../../internals/index.js";
import type { ReadPlan } from "./plan.js";

/**
 * What a document selects of an object. That is several selection sets where fragments select the same field, and none
 * for a list of scalars. The same sets always give the same `Sets`, so that documents share its plans and results.
 */
export class Sets {
  /** The latest plan for each typename. */
  readonly plans = new Map<string | undefined, ReadPlan>();
  private extensions: WeakMap<Selected, Sets> | undefined;

  constructor(readonly nodes: readonly SelectionSetNode[] = []) {}

  /**
   * These sets and one more. A field stands for its list of scalars: as in Apollo, each has its own copy of that list,
   * which the app may since have changed.
   */
  with(selected: Selected): Sets {
    if (this.nodes.includes(selected as SelectionSetNode)) return this;
    this.extensions ??= new WeakMap();
    let extension = this.extensions.get(selected);
    if (!extension) {
      extension = new Sets(selected.kind === "Field" ? [] : [...this.nodes, selected]);
      this.extensions.set(selected, extension);
    }
    return extension;
  }
}
