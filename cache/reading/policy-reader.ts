import { equal } from "@wry/equality";
import type { FieldNode } from "graphql";
import { type Apollo, type Context, RecordingStore, type Tracked } from "../../internals/index.js";
import type { Memo } from "./memo.js";
import type { MemoTable } from "./memo-table.js";
import type { ReadField } from "./plan.js";
import { LONG_CALL, PolicyCall } from "./policy-call.js";

/** In place of a value that only Apollo's own step can make or report. */
export const UNREADABLE: unique symbol = /* @__PURE__ */ Symbol("unreadable");

/** Reads the fields that have a `read` or `keyArgs` function, for one read of the store, and notes what those read. */
export class PolicyReader {
  private readonly store: RecordingStore;
  private readonly context: Context;

  constructor(
    private readonly apollo: Apollo,
    private readonly table: MemoTable,
    context: Context,
    freeze: (value: unknown) => unknown,
  ) {
    this.store = new RecordingStore(context.store, apollo.rules, apollo.tracker, freeze);
    this.context = this.store.putInto(context);
  }

  /**
   * A policy sees each field of the document that has this key, and Apollo would merge what it gives for them. Calls that
   * are worth it are taken out of `reusable`.
   */
  read(memo: Memo, { occurrences }: ReadField, reusable: Memo["calls"]): unknown {
    const value = this.call(memo, occurrences[0]!.node, reusable);
    for (let index = 1; index < occurrences.length && value !== UNREADABLE; index++) {
      const { node } = occurrences[index]!;
      const isRepeat = occurrences.findIndex((other) => other.node === node) < index;
      if (!isRepeat && !equal(value, this.call(memo, node, reusable))) return UNREADABLE;
    }
    return value;
  }

  private call(memo: Memo, node: FieldNode, reusable: Memo["calls"]): unknown {
    const earlier = reusable?.get(node);
    if (earlier?.isWorthReusing && earlier.isCurrent()) {
      reusable!.delete(node);
      (memo.calls ??= new Map()).set(node, earlier);
      return earlier.value;
    }

    const { apollo, table, store } = this;
    const { source } = memo;
    const from = typeof source === "string" ? { __ref: source } : source;
    const { changeCount } = table;
    let value: unknown = UNREADABLE;
    store.start();
    let tracked = apollo.tracker.run(() => {
      value = apollo.rules.readField(node, from, this.context);
    });
    const inputs = store.stop();

    const isLong = inputs.length / 2 + (tracked?.inputCount() ?? 0) >= LONG_CALL;
    const heir = tracked && !isLong && memo.calls && trackedByShortCall(memo.calls);
    if (heir && apollo.tracker.hand(tracked!, heir)) tracked = undefined;
    if (tracked || isLong || value === UNREADABLE || !isCoveredByPlan(inputs, memo)) {
      const call = new PolicyCall(memo, value, inputs.slice(), table.calls);
      // A call that has written may have changed its own inputs.
      call.isWorthReusing = isLong && value !== UNREADABLE && table.changeCount === changeCount;
      if (tracked) call.follow(tracked);
      (memo.calls ??= new Map()).set(node, call);
    }
    return value;
  }
}

/** Such calls all run again whenever their memo is read, so they can share what tells of a change. */
function trackedByShortCall(calls: Map<FieldNode, PolicyCall>): Tracked | undefined {
  for (const { tracked, isWorthReusing } of calls.values()) if (tracked && !isWorthReusing) return tracked;
  return undefined;
}

function isCoveredByPlan(inputs: string[], { source, plan }: Memo): boolean {
  for (let at = 0; at < inputs.length; at += 2) {
    if (inputs[at] !== source || !plan!.dependencies.has(inputs[at + 1]!)) return false;
  }
  return true;
}
