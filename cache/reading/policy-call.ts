import type { Tracked } from "../../internals/index.js";
import type { FieldIndex } from "./field-index.js";
import type { Memo } from "./memo.js";

/** A `read` function with this many inputs has walked a list, and is not run again until one of them changes. */
export const LONG_CALL = 100;

/** One call of a field's policy that has read more than its memo's plan does. */
export class PolicyCall {
  /** What it read through `optimism`: reactive variables, absent fields, other queries. */
  tracked: Tracked | undefined;
  private isOutdated = false;
  isWorthReusing = false;

  /** @param inputs The fields that it read from the store: an id, a name, the next id, and so on. */
  constructor(
    private readonly memo: Memo,
    readonly value: unknown,
    private readonly inputs: string[],
    private readonly index: FieldIndex<PolicyCall>,
  ) {
    for (let at = 0; at < inputs.length; at += 2) index.add(inputs[at]!, inputs[at + 1]!, this);
  }

  follow(tracked: Tracked): void {
    this.tracked = tracked;
    tracked.onChange(() => this.invalidate());
  }

  isCurrent(): boolean {
    return !this.isOutdated && this.tracked?.isCurrent() !== false;
  }

  invalidate(): void {
    this.isOutdated = true;
    this.memo.invalidate();
  }

  dispose(): void {
    const { inputs } = this;
    for (let at = 0; at < inputs.length; at += 2) this.index.delete(inputs[at]!, inputs[at + 1]!, this);
    this.tracked?.dispose();
  }
}
