import { equal } from "@wry/equality";
import type { SelectionSetNode } from "graphql";
import {
  type Apollo,
  type Context,
  isOptimistic,
  type ReadContext,
  type ReadStep,
  type Store,
} from "../../internals/index.js";
import { type Memo, sourceOf } from "./memo.js";
import { MemoTable } from "./memo-table.js";
import { Reader } from "./reader.js";
import type { Selection } from "./selection.js";

/** The reading layer: answers Apollo's reads from our memos, for as long as Apollo keeps its own. */
export class Reading implements ReadStep {
  readonly base: MemoTable;
  readonly optimistic: MemoTable;
  /** How many reads are under way. Apollo's step and `read` functions start reads inside ours. */
  private depth = 0;

  constructor(
    private readonly apollo: Apollo,
    private readonly patchesLists: boolean,
  ) {
    // The limit counts results, and each of ours comes with about one link.
    this.base = new MemoTable(apollo.memoLimit() * 2);
    this.optimistic = new MemoTable(apollo.memoLimit() * 2);
    apollo.onChange((id, storeName, isInBase) => {
      if (isInBase) this.base.noteChange(id, storeName);
      this.optimistic.noteChange(id, storeName);
      this.collect();
    });
  }

  read(
    set: SelectionSetNode | undefined,
    value: unknown,
    context: ReadContext,
    byApollo: () => object,
  ): object {
    if (typeof value !== "object" || !value || !this.apollo.rules.canBePlanned()) return byApollo();
    const table = this.tableOf(context.store);
    const { empty } = table.operations.get(context.query, context.varString);
    const reader = this.readerFor(table, context);
    const memo = reader.memoFor(set ? empty.with(set) : empty, value);
    table.keep(memo);
    this.depth++;
    try {
      return reader.read(memo) ? this.publish(memo) : byApollo();
    } finally {
      this.depth--;
      this.collect(memo);
    }
  }

  peek(set: SelectionSetNode | undefined, value: unknown, context: ReadContext): object | undefined {
    const empty = this.tableOf(context.store).operations.find(context.query, context.varString)?.empty;
    if (!empty || typeof value !== "object" || !value) return undefined;
    const memo = (set ? empty.with(set) : empty).memos.get(sourceOf(value));
    return memo?.result && memo.isCurrent() ? this.publish(memo) : undefined;
  }

  isCurrent(result: object, id: string, set: SelectionSetNode, context: Context): boolean {
    const table = this.tableOf(context.store);
    const memo = table.memosOf(id)?.find((candidate) => candidate.result === result);
    if (!memo?.isCurrent()) return false;
    const { sets, operation } = memo.selection;
    if (sets[0] !== set || operation.variablesKey !== context.varString) return false;
    // Apollo merges the results of several sets, and that leaves the first as it is if the others add nothing.
    return sets.length === 1 || equal(this.readAside(table, operation.empty.with(set), id, context), result);
  }

  private readAside(
    table: MemoTable,
    selection: Selection,
    id: string,
    context: Context,
  ): object | undefined {
    const memo = table.memoFor(selection, id);
    table.keep(memo);
    this.depth++;
    try {
      return this.readerFor(table, context).read(memo);
    } finally {
      this.depth--;
    }
  }

  /** Gives the memo's result to whatever Apollo is computing, which comes to depend on it. */
  private publish(memo: Memo): object {
    memo.signal ??= this.apollo.signal(() => this.apollo.completeResult(memo.result));
    const published = memo.signal.get();
    // A `read` function wrote to something that had been read already.
    if (!memo.isCurrent()) memo.signal.invalidate();
    return published;
  }

  private readerFor(table: MemoTable, context: Context): Reader {
    return new Reader(this.apollo, table, this.apollo.withOwnStore(context), this.patchesLists);
  }

  private tableOf(store: Store): MemoTable {
    return isOptimistic(store) ? this.optimistic : this.base;
  }

  private collect(newest?: Memo): void {
    if (this.depth > 0) return;
    this.base.collect(newest);
    this.optimistic.collect(newest);
  }
}
