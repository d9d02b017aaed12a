import type { SelectionSetNode } from "graphql";
import {
  type Apollo,
  type Context,
  baseOf,
  identityOf,
  isOptimistic,
  onChange,
  type ReadContext,
  type ReadStep,
  type Selected,
  type Store,
} from "../../internals/index.js";
import { type Memo, sourceOf } from "./memo.js";
import { MemoTable } from "./memo-table.js";
import { laterSetsAddNothing } from "./overlap.js";
import { Reader } from "./reader.js";

/** Like Apollo, we remember reads of the base store apart from optimistic ones. */
interface Tables {
  base: MemoTable;
  optimistic: MemoTable;
}

/** The reading layer: answers Apollo's reads from our memos, for as long as Apollo keeps its own. */
export class Reading implements ReadStep {
  /** By base store. A reset makes a new one, but inside a batch Apollo then goes back to the old. */
  private readonly tables = new WeakMap<object, Tables>();
  /** How many reads are under way. Apollo's step and `read` functions start reads inside ours. */
  private depth = 0;

  constructor(
    private readonly apollo: Apollo,
    private readonly patchesLists: boolean,
  ) {}

  read(selected: Selected, value: unknown, context: ReadContext, byApollo: () => object): object {
    if (typeof value !== "object" || !value || !this.apollo.rules.canBePlanned()) return byApollo();
    context = this.apollo.withOwnStore(context);
    const table = this.tableOf(context.store);
    const selection = table.operations.get(context.varString).selectionOf(selected);
    const reader = this.readerFor(table, context);
    const memo = reader.memoFor(selection, value);
    table.keep(memo);
    this.depth++;
    try {
      return reader.read(memo) ? this.publish(memo) : byApollo();
    } finally {
      this.depth--;
      this.collect(this.tablesOf(context.store), memo);
    }
  }

  peek(selected: Selected, value: unknown, context: ReadContext): object | undefined {
    const operation = this.tableOf(context.store).operations.find(context.varString);
    if (!operation || typeof value !== "object" || !value) return undefined;
    const memo = operation.selectionOf(selected).memos.get(sourceOf(value));
    return memo?.result && memo.isCurrent() ? this.publish(memo) : undefined;
  }

  isCurrent(result: object, id: string, set: SelectionSetNode, context: Context): boolean {
    // Nothing has been read from this store. Following it now could displace the `Reading` that a reset has just made.
    if (!this.tables.has(identityOf(baseOf(context.store)))) return false;
    const table = this.tableOf(context.store);
    const memo = table.memosOf(id)?.find((candidate) => candidate.result === result);
    if (!memo?.isCurrent()) return false;
    const { sets, operation } = memo.selection;
    return sets[0] === set && operation.variablesKey === context.varString && laterSetsAddNothing(memo);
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

  tableOf(store: Store): MemoTable {
    const { base, optimistic } = this.tablesOf(store);
    return isOptimistic(store) ? optimistic : base;
  }

  private tablesOf(store: Store): Tables {
    const base = baseOf(store);
    return this.tables.get(identityOf(base)) ?? this.follow(base);
  }

  private follow(store: Store): Tables {
    // The limit counts results, and each of ours comes with about one link.
    const optimistic = new MemoTable(this.apollo.memoLimit() * 2);
    const tables = { optimistic, base: new MemoTable(this.apollo.memoLimit() * 2) };
    onChange(store, (id, storeName, isInBase) => {
      if (isInBase) tables.base.noteChange(id, storeName);
      optimistic.noteChange(id, storeName);
      this.collect(tables);
    });
    this.tables.set(identityOf(store), tables);
    return tables;
  }

  private collect({ base, optimistic }: Tables, newest?: Memo): void {
    if (this.depth > 0) return;
    base.collect(newest);
    optimistic.collect(newest);
  }
}
