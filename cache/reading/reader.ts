import {
  type Apollo,
  type Context,
  danglingMessage,
  type Data,
  deepFreeze,
  fieldOf,
  isReference,
  recordOf,
  rootTypenameIn,
  type Store,
} from "../../internals/index.js";
import { type Link, type Memo, NO_INDEX, sourceOf } from "./memo.js";
import type { MemoTable } from "./memo-table.js";
import { type Gap, gapBeneath, gapsAt, noteGaps, noteItemGap } from "./missing.js";
import { Planner, type ReadField } from "./plan.js";
import { PolicyReader, UNREADABLE } from "./policy-reader.js";
import type { BoundPlan, Selection } from "./selection.js";
import type { Sets } from "./sets.js";

/** Freezing is deep, so doing it again for a long list on each edit would be the edit's main cost. */
const frozen = /* @__PURE__ */ new WeakSet<object>();

const holdsReference = (value: unknown, seen = new Set<unknown>()): boolean => {
  if (typeof value !== "object" || value === null || seen.has(value)) return false;
  seen.add(value);
  return isReference(value) || Object.values(value).some((child) => holdsReference(child, seen));
};

/** One read of the store. Apollo's step and `read` functions can start another inside it. */
interface Read {
  number: number;
  table: MemoTable;
  context: Context;
  store: Store;
  isDevelopment: boolean;
  policyReader: PolicyReader | undefined;
}

/**
 * Reads memos. Each method gives a result, which may have gaps, or `undefined`: what is malformed, or makes code of the
 * app throw, is left to Apollo's own step.
 *
 * There is one for each cache, not one for each read, because engines throw away the optimised code of a class whenever
 * a collection finds no instance of it.
 */
export class Reader {
  private lastNumber = 0;
  private now!: Read;

  constructor(
    private readonly apollo: Apollo,
    private readonly noSets: Sets,
    private readonly patchesLists: boolean,
  ) {}

  refresh(memo: Memo, table: MemoTable, context: Context): void {
    const outer = this.now;
    const { store } = context;
    const isDevelopment = this.apollo.isDevelopment();
    this.now = {
      number: ++this.lastNumber,
      table,
      context,
      store,
      isDevelopment,
      policyReader: undefined,
    };
    try {
      this.read(memo);
    } finally {
      this.now = outer;
    }
  }

  private read(memo: Memo): object | undefined {
    if (memo.isCurrent()) return memo.result;
    if (memo.isReading) return undefined;
    const isNew = !memo.result;
    const canPatch = this.patchesLists && !memo.isStale && !isNew;
    memo.startReading();
    try {
      const { source } = memo;
      if (!Array.isArray(source)) memo.result = this.readObject(memo);
      else memo.result = (canPatch && this.patchList(memo)) || this.readList(memo, source);
    } finally {
      memo.isReading = false;
    }
    memo.finishReading(isNew);
    if (this.now.isDevelopment) {
      Object.freeze(memo.result);
      Object.freeze(memo.missing);
    }
    return memo.result;
  }

  private readObject(memo: Memo): Data | undefined {
    const { calls: earlierCalls, plan: earlierPlan } = memo;
    memo.calls = undefined;
    memo.missing = undefined;
    this.now.table.unlinkChildren(memo);
    const result = this.readRecord(memo, earlierCalls);
    earlierCalls?.forEach((call) => call.dispose());
    this.now.table.noteRead(memo, earlierPlan);
    return result;
  }

  private readRecord(memo: Memo, earlierCalls: Memo["calls"]): Data | undefined {
    const { source, plan: earlierPlan } = memo;
    const { store } = this.now;
    const id = typeof source === "string" ? source : undefined;
    const record = id === undefined ? (source as Data) : recordOf(store, id);
    const rootTypename = id === undefined ? undefined : this.apollo.rules.rootTypename(id);
    memo.plan = undefined;
    if (!record) {
      if (rootTypename) return undefined;
      memo.missing = danglingMessage(id!);
      memo.firstSetWithGap = 0;
      return this.apollo.emptyResult();
    }
    const typename = rootTypename
      ? rootTypenameIn(store, id!, rootTypename)
      : (record.__typename ?? this.readAbsent(id, record, "__typename"));
    if (typename !== undefined && typeof typename !== "string") return undefined;
    const bound = this.planFor(memo.selection, typename);
    memo.plan = bound.plan;
    memo.isJustData = !bound.plan.hasRead && (!rootTypename || typename === (record.__typename ?? typename));
    if (bound.plan.obstacle !== undefined) return undefined;
    const reusable = this.patchesLists && bound.plan === earlierPlan ? earlierCalls : undefined;
    return this.readFields(memo, bound, record, typename, reusable);
  }

  private readFields(
    memo: Memo,
    bound: BoundPlan,
    record: Data | undefined,
    typename: string | undefined,
    reusable: Memo["calls"],
  ): Data | undefined {
    const { plan } = bound;
    const id = typeof memo.source === "string" ? memo.source : undefined;
    const result = { ...plan.blank };
    const { changeCount } = this.now.table;
    let gaps: Gap[] | undefined;
    let absent: ReadField[] | undefined;
    let isReadable = true;
    for (let index = 0; index < plan.fields.length; index++) {
      const field = plan.fields[index]!;
      const { storeName } = field;
      // A `read` function may write to the very entity.
      if (id !== undefined && this.now.table.changeCount !== changeCount)
        record = recordOf(this.now.store, id);
      if (!record) return undefined;
      let value: unknown;
      if (storeName === undefined) value = this.readComputed(memo, field, reusable);
      else value = storeName === "__typename" ? typename : this.readStored(id, record, storeName);

      if (value === undefined) {
        (absent ??= []).push(field);
        // Apollo has put the typename there before it finds that a `read` function gives none.
        if (field.key === "__typename") isReadable = false;
        delete result[field.key];
        continue;
      }
      if (typeof value !== "object") {
        if (value === UNREADABLE || !field.isScalar) isReadable = false;
      } else if (value && (Array.isArray(value) ? value.length > 0 : !field.isScalar)) {
        const child = this.now.table.memoFor(this.selectionAt(memo, bound, index), sourceOf(value));
        if (storeName === undefined) child.isFromApp = typeof child.source !== "string";
        value = this.readChild(memo, child, NO_INDEX);
        // The other fields are still read, so that their results keep their identity until this one is back.
        if (!value) isReadable = false;
        else if (child.missing) (gaps ??= []).push(gapBeneath(field, child));
      }
      result[field.key] = value;
    }
    const own = absent && gapsAt(absent, memo, this.apollo, this.now.context);
    if (absent && !own) return undefined;
    if (own) gaps = gaps ? [...gaps, ...own] : own;
    if (gaps) noteGaps(memo, gaps);
    return isReadable ? result : undefined;
  }

  private planFor(selection: Selection, typename: string | undefined): BoundPlan {
    const bound = selection.plans?.get(typename);
    return bound?.readNumber === this.now.number ? bound : this.bindPlan(selection, typename, bound);
  }

  /** Runs once in a read for each selection and type. */
  private bindPlan(
    selection: Selection,
    typename: string | undefined,
    earlier: BoundPlan | undefined,
  ): BoundPlan {
    const { context, number: readNumber } = this.now;
    if (earlier?.plan.assumptions.holdFor(context)) return Object.assign(earlier, { readNumber });
    const { sets } = selection;
    let plan = sets.plans.get(typename);
    if (!plan?.assumptions.holdFor(context)) {
      plan = new Planner(this.noSets, typename, context, this.apollo).plan(sets);
      sets.plans.set(typename, plan);
    }
    const bound = { plan, children: [], readNumber };
    (selection.plans ??= new Map()).set(typename, bound);
    return bound;
  }

  private selectionAt({ selection }: Memo, { plan, children }: BoundPlan, index: number): Selection {
    const { sets, isScalar, occurrences } = plan.fields[index]!;
    return (children[index] ??= selection.operation.selectionOf(
      isScalar ? sets.with(occurrences[0]!.node) : sets,
    ));
  }

  private readStored(id: string | undefined, record: Data, storeName: string): unknown {
    const value = record[storeName];
    return this.freeze(value === undefined ? this.readAbsent(id, record, storeName) : value);
  }

  private readAbsent(id: string | undefined, record: Data, storeName: string): unknown {
    if (id === undefined || storeName in record) return record[storeName];
    return fieldOf(this.now.store, id, storeName);
  }

  private readComputed(memo: Memo, field: ReadField, reusable: Memo["calls"]): unknown {
    const { now } = this;
    now.policyReader ??= new PolicyReader(this.apollo, now.table, now.context, (value) => this.freeze(value));
    const value = now.policyReader.read(memo, field, reusable);
    // The result gets a copy of a list or of an object with selections, which leaves the app's own as it is.
    const isCopied = Array.isArray(value) ? value.length > 0 : !field.isScalar;
    return isCopied ? value : this.freeze(value);
  }

  private readChild(parent: Memo, child: Memo, index: number): object | undefined {
    if (parent.isFromApp) child.isFromApp = typeof child.source !== "string";
    const result = this.read(child);
    this.now.table.link(parent, child, index);
    parent.isJustData &&= child.isJustData;
    return result;
  }

  private readList(memo: Memo, items: unknown[]): unknown[] | undefined {
    this.now.table.unlinkChildren(memo);
    memo.missing = undefined;
    memo.isJustData = true;
    if (memo.isFromApp) memo.items = [...items];
    return memo.selection.sets.nodes.length > 0 ? this.readLinks(memo, items) : this.readScalars(memo, items);
  }

  private readLinks(memo: Memo, items: unknown[]): unknown[] | undefined {
    const children: (Memo | null)[] = [];
    // Like Apollo, settle which items exist before any `read` function of theirs runs.
    for (let index = 0; index < items.length; index++) {
      const item = items[index];
      if (item === undefined && !(index in items)) continue;
      if (typeof item !== "object") return this.abandon(memo, children);
      const child = item && this.now.table.memoFor(memo.selection, sourceOf(item));
      if (child && this.isDangling(child)) this.readChild(memo, child, NO_INDEX);
      else children.push(child);
    }
    const result: unknown[] = [];
    let isReadable = true;
    for (const child of children) {
      const item = child && this.readChild(memo, child, result.length);
      if (item === undefined) isReadable = false;
      else if (child?.missing) noteItemGap(memo, child, result.length);
      result.push(item);
    }
    return isReadable ? result : undefined;
  }

  /** Every new memo needs a parent, or nothing would ever free it. */
  private abandon(memo: Memo, children: (Memo | null)[]): undefined {
    for (const child of children) if (child) this.readChild(memo, child, NO_INDEX);
    return undefined;
  }

  private readScalars(memo: Memo, items: unknown[]): unknown[] | undefined {
    if (this.now.isDevelopment && holdsReference(items)) return undefined;
    return items.map((item) =>
      Array.isArray(item)
        ? this.readChild(memo, this.now.table.memoFor(memo.selection, item), NO_INDEX)
        : this.freeze(item),
    );
  }

  /** Copies the last result and reads only the items that changed. Gives up if one has come or gone. */
  private patchList(memo: Memo): unknown[] | undefined {
    const changed: Link[] = memo.changed!;
    // Which set has the first gap would have to be asked of every item.
    if (!memo.hasSameItems() || (memo.missing && memo.selection.sets.nodes.length > 1)) return undefined;
    if (changed.some((link) => link.index === NO_INDEX || this.isDangling(link.child))) return undefined;
    const last = memo.result as unknown[];
    // `slice` is the faster copy, except of a frozen array.
    const result = this.now.isDevelopment ? [...last] : last.slice();
    const missing = (memo.missing &&= { ...(memo.missing as Data) } as Memo["missing"]) as Data | undefined;
    let hasFilledGap = false;
    memo.changed = undefined;
    // `read` functions run in the order of the list.
    for (const link of changed.sort((a, b) => a.index - b.index)) {
      const { child, index } = link;
      const item = this.read(child);
      if (item === undefined) return undefined;
      result[index] = item;
      memo.isJustData &&= child.isJustData;
      if (child.missing) noteItemGap(memo, child, index);
      else if (missing?.[index]) hasFilledGap = delete missing[index];
      link.isChanged = false;
      if (!child.isCurrent()) memo.noteChange(link);
    }
    if (hasFilledGap && Object.keys(missing!).length === 0) memo.missing = undefined;
    return result;
  }

  private isDangling(memo: Memo): boolean {
    if (typeof memo.source !== "string" || (memo.plan && memo.isCurrent())) return false;
    return !recordOf(this.now.store, memo.source);
  }

  private freeze(value: unknown): unknown {
    if (!this.now.isDevelopment || typeof value !== "object" || !value) return value;
    if (!frozen.has(value)) deepFreeze(this.now.store, value);
    frozen.add(value);
    return value;
  }
}
