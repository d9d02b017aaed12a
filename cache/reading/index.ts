import type { SelectionSetNode } from "graphql";
import {
  type Apollo,
  baseOf,
  type Context,
  identityOf,
  isOptimistic,
  onChange,
  type ReadContext,
  type ReadStep,
  type Selected,
  type Signal,
  type Store,
} from "../../internals/index.js";
import { type Memo, sourceOf } from "./memo.js";
import { MemoTable } from "./memo-table.js";
import { isEmpty } from "./missing.js";
import { laterSetsAddNothing } from "./overlap.js";
import { Reader } from "./reader.js";
import { Sets } from "./sets.js";

/** Like Apollo, we remember reads of the base store apart from optimistic ones. */
interface Tables {
  base: MemoTable;
  optimistic: MemoTable;
}

/** The reading layer: answers Apollo's reads from our memos, for as long as Apollo keeps its own. */
export class Reading implements ReadStep {
  /** See `MemoTable.onNamesake`. */
  onNamesake: MemoTable["onNamesake"];
  /** By base store. A reset makes a new one, but inside a batch Apollo then goes back to the old. */
  private readonly tables = new WeakMap<object, Tables>();
  private readonly noSets = new Sets();
  private readonly reader: Reader;
  /** The complete results that Apollo has been given and that hold only what is stored. */
  private readonly plainResults = new WeakSet<object>();
  /** How many reads are under way. Apollo's step and `read` functions start reads inside ours. */
  private depth = 0;
  private spareSignal: Signal | undefined;

  constructor(
    private readonly apollo: Apollo,
    patchesLists: boolean,
  ) {
    this.reader = new Reader(apollo, this.noSets, patchesLists);
  }

  read(selected: Selected, value: unknown, context: ReadContext, byApollo: () => object): object {
    if (typeof value !== "object" || !value || !this.apollo.rules.canBePlanned()) return byApollo();
    context = this.apollo.withOwnStore(context);
    const tables = this.tablesOf(context.store);
    const table = isOptimistic(context.store) ? tables.optimistic : tables.base;
    const selection = table.operations.get(context.varString).selectionOf(this.noSets.with(selected));
    const memo = table.memoFor(selection, sourceOf(value));
    table.keep(memo);
    this.depth++;
    try {
      if (!memo.isCurrent()) this.reader.refresh(memo, table, context);
      return this.publish(memo) ?? byApollo();
    } finally {
      this.depth--;
      this.collect(tables, memo);
    }
  }

  peek(selected: Selected, value: unknown, context: ReadContext): object | undefined {
    if (typeof value !== "object" || !value) return undefined;
    const memo = this.find(selected, sourceOf(value), context);
    return memo?.isCurrent() ? this.publish(memo) : undefined;
  }

  find(
    selected: Selected,
    source: Memo["source"],
    context: Pick<Context, "store" | "varString">,
  ): Memo | undefined {
    const operation = this.tableOf(context.store).operations.find(context.varString);
    return operation?.selectionOf(this.noSets.with(selected)).memos.get(source);
  }

  isCurrent(result: object, id: string, set: SelectionSetNode, { store, varString }: Context): boolean {
    // Not `tablesOf`: following the store now could displace the `Reading` that a reset has just made.
    const tables = this.tables.get(identityOf(baseOf(store)));
    const operation = (isOptimistic(store) ? tables?.optimistic : tables?.base)?.operations.find(varString);
    if (!operation) return false;
    for (const { memos } of operation.startingWith(set)) {
      const memo = memos.get(id);
      if (memo?.result !== result) continue;
      // What a dangling reference reads as has no plan, and Apollo does not know it again.
      return !!memo.plan && memo.isCurrent() && !memo.isOwedCopy && laterSetsAddNothing(memo);
    }
    return false;
  }

  /** Whether a read without optimistic updates is sure to equal the optimistic one just made, and to run no `read` function. */
  isSameInBase(result: unknown): boolean {
    return (
      this.plainResults.has(result as object) &&
      this.apollo.isStock("diff") &&
      this.apollo.hasNoOptimisticData()
    );
  }

  tableOf(store: Store): MemoTable {
    const { base, optimistic } = this.tablesOf(store);
    return isOptimistic(store) ? optimistic : base;
  }

  /** Gives the memo's result to whatever Apollo is computing, which comes to depend on it. */
  private publish(memo: Memo): object | undefined {
    const { apollo } = this;
    if (memo.isOwedCopy) memo.renewResult();
    if (!memo.result) return undefined;
    if (!memo.published) {
      const hasNoData = !!memo.missing && apollo.dialect.readsFragmentsInPlace && isEmpty(memo, apollo.rules);
      if (hasNoData === undefined) return undefined;
      memo.published = apollo.stepResult(memo.result, memo.missing, hasNoData);
      if (memo.source === "ROOT_QUERY" && memo.isJustData && !memo.missing)
        this.plainResults.add(memo.result);
    }
    this.signal(memo);
    // A `read` function wrote to something that had been read already.
    if (!memo.isCurrent()) memo.signal?.invalidate();
    return memo.published;
  }

  /** Many reads have no dependent, and leave their signal to the next. */
  private signal(memo: Memo): void {
    const signal = memo.signal ?? (this.spareSignal ??= this.apollo.signal());
    signal.depend();
    if (memo.signal || !signal.hasDependents()) return;
    memo.signal = signal;
    this.spareSignal = undefined;
  }

  private tablesOf(store: Store): Tables {
    const base = baseOf(store);
    return this.tables.get(identityOf(base)) ?? this.follow(base);
  }

  private follow(store: Store): Tables {
    // The limit counts results, and each of ours comes with about one link.
    const limit = this.apollo.memoLimit() * 2;
    const tables = { base: new MemoTable(limit), optimistic: new MemoTable(limit, this.onNamesake) };
    onChange(store, (id, storeName, isInBase) => {
      if (isInBase) tables.base.noteChange(id, storeName);
      tables.optimistic.noteChange(id, storeName);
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
