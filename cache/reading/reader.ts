import { equal } from "@wry/equality";
import type { FieldNode } from "graphql";
import {
  type Apollo,
  type Context,
  type Data,
  deepFreeze,
  fieldOf,
  isReference,
  recordOf,
  rootTypenameIn,
  type TrackedCall,
} from "../../internals/index.js";
import { type Link, type Memo, NO_INDEX, sourceOf } from "./memo.js";
import type { MemoTable } from "./memo-table.js";
import { planFor, type ReadField } from "./plan.js";
import type { Selection } from "./selection.js";

/** A `read` function with this many dependencies has walked a list, and is not run again until one changes. */
const LONG_CALL = 100;

const isWorthReusing = (call: TrackedCall): boolean =>
  call.isUsable && call.isCurrent() && !call.hasWritten && call.inputCount() >= LONG_CALL;

/** Freezing is deep, so doing it again for a long list on each edit would be the edit's main cost. */
const frozen = /* @__PURE__ */ new WeakSet<object>();

const holdsReference = (value: unknown, seen = new Set<unknown>()): boolean => {
  if (typeof value !== "object" || value === null || seen.has(value)) return false;
  seen.add(value);
  return isReference(value) || Object.values(value).some((child) => holdsReference(child, seen));
};

const hasSameItems = ({ items, source }: Memo): boolean =>
  !items ||
  (items.length === (source as unknown[]).length &&
    items.every((item, index) => item === (source as unknown[])[index]));

function retiredIfSame({ selection, source, result }: Memo): object | undefined {
  const retired = selection.retired!.get(source as object);
  if (!retired || !result) return result;
  const entries = Object.entries(result);
  const isSame =
    entries.length === Object.keys(retired).length && entries.every(([key, value]) => retired[key] === value);
  return isSame ? retired : result;
}

/**
 * One read of the store. Each method gives a complete result or `undefined`: what is missing or malformed is left to
 * Apollo's own step, which has the words for it.
 */
export class Reader {
  private readonly isDevelopment: boolean;

  constructor(
    private readonly apollo: Apollo,
    private readonly table: MemoTable,
    private readonly context: Context,
    private readonly patchesLists: boolean,
  ) {
    this.isDevelopment = apollo.isDevelopment();
  }

  memoFor(selection: Selection, value: object): Memo {
    return this.table.memoFor(selection, sourceOf(value));
  }

  read(memo: Memo): object | undefined {
    if (memo.isCurrent()) return memo.result;
    if (memo.isReading) return undefined;
    const isNew = !memo.result;
    const canPatch = this.patchesLists && !memo.isStale && !isNew && hasSameItems(memo);
    memo.isStale = true;
    memo.isReading = true;
    try {
      const { source } = memo;
      if (!Array.isArray(source)) memo.result = this.readObject(memo);
      else memo.result = (canPatch && this.patchList(memo)) || this.readList(memo, source);
    } finally {
      memo.isReading = false;
    }
    memo.isStale = false;
    if (isNew && memo.selection.retired) memo.result = retiredIfSame(memo);
    // One `read` function wrote to what another had read, and `optimism` reports only the first change to each.
    memo.calls?.forEach((call) => (memo.isStale ||= !call.isCurrent()));
    if (this.isDevelopment) Object.freeze(memo.result);
    return memo.result;
  }

  private readObject(memo: Memo): Data | undefined {
    const earlierCalls = memo.calls;
    memo.calls = undefined;
    this.table.unlinkChildren(memo);
    const result = this.readFields(memo, earlierCalls);
    earlierCalls?.forEach((call) => call.dispose());
    return result;
  }

  private readFields(memo: Memo, earlierCalls: Memo["calls"]): Data | undefined {
    const { source, plan: earlierPlan } = memo;
    const { store } = this.context;
    const id = typeof source === "string" ? source : undefined;
    let record = id === undefined ? (source as Data) : recordOf(store, id);
    memo.plan = undefined;
    if (!record) return undefined;
    const rootTypename = id === undefined ? undefined : this.apollo.rules.rootTypename(id);
    const typename = rootTypename
      ? rootTypenameIn(store, id!, rootTypename)
      : (record.__typename ?? this.readAbsent(id, record, "__typename"));
    if (typename !== undefined && typeof typename !== "string") return undefined;
    const plan = (memo.plan = planFor(memo.selection, typename, this.context, this.apollo));
    if (plan.obstacle !== undefined) return undefined;

    const result: Data = plan.typename === undefined ? {} : { __typename: plan.typename };
    const { changeCount } = this.table;
    let isComplete = true;
    for (const field of plan.fields) {
      // A `read` function may write to the very entity.
      if (id !== undefined && this.table.changeCount !== changeCount) record = recordOf(store, id);
      if (!record) return undefined;
      let value =
        field.storeName === undefined
          ? this.readComputed(memo, field, plan === earlierPlan ? earlierCalls : undefined)
          : rootTypename && field.storeName === "__typename"
            ? typename
            : this.readStored(id, record, field.storeName);
      if (value !== null && value !== undefined) {
        value = field.isScalar ? this.readScalar(memo, field, value) : this.readLink(memo, field, value);
      }
      // The other fields are still read, so that their results keep their identity until this one is back.
      if (value === undefined) isComplete = false;
      result[field.key] = value;
    }
    return isComplete ? result : undefined;
  }

  private readStored(id: string | undefined, record: Data, storeName: string): unknown {
    const value = record[storeName];
    if (value === undefined) return this.freeze(this.readAbsent(id, record, storeName));
    return this.freeze(value);
  }

  private readAbsent(id: string | undefined, record: Data, storeName: string): unknown {
    if (id === undefined || storeName in record) return record[storeName];
    return fieldOf(this.context.store, id, storeName);
  }

  /** A policy sees each field of the document that has this key, and Apollo would merge what it gives for them. */
  private readComputed(memo: Memo, field: ReadField, earlierCalls: Memo["calls"]): unknown {
    let value: unknown;
    for (const node of field.nodes) {
      const call = memo.calls?.get(node) ?? this.callPolicy(memo, node, earlierCalls);
      if (!call.isUsable) return undefined;
      if (node === field.nodes[0]) value = call.value;
      else if (!equal(value, call.value)) return undefined;
    }
    // The result gets a copy of a list, which leaves the app's own array as it is.
    return field.isScalar && !(Array.isArray(value) && value.length > 0) ? this.freeze(value) : value;
  }

  private callPolicy(memo: Memo, node: FieldNode, earlierCalls: Memo["calls"]): TrackedCall {
    let call = earlierCalls?.get(node);
    if (call && this.patchesLists && isWorthReusing(call)) {
      earlierCalls!.delete(node);
    } else {
      const from = typeof memo.source === "string" ? { __ref: memo.source } : memo.source;
      const { changeCount } = this.table;
      call = this.apollo.track(() => this.apollo.rules.readField(node, from, this.context), memo);
      call.hasWritten = this.table.changeCount !== changeCount;
    }
    (memo.calls ??= new Map()).set(node, call);
    return call;
  }

  private readScalar(memo: Memo, field: ReadField, value: unknown): unknown {
    if (!Array.isArray(value) || value.length === 0) return value;
    return this.readChild(
      memo,
      this.table.memoFor(field.selection.operation.selectionOf(field.nodes[0]!), value),
      NO_INDEX,
    );
  }

  private readLink(memo: Memo, field: ReadField, value: unknown): unknown {
    if (typeof value !== "object") return undefined;
    if (Array.isArray(value) && value.length === 0) return this.freeze(value);
    const child = this.memoFor(field.selection, value!);
    if (field.storeName === undefined) child.isFromApp = typeof child.source !== "string";
    return this.readChild(memo, child, NO_INDEX);
  }

  private readChild(parent: Memo, child: Memo, index: number): object | undefined {
    if (parent.isFromApp) child.isFromApp = typeof child.source !== "string";
    const result = this.read(child);
    this.table.link(parent, child, index);
    return result;
  }

  private readList(memo: Memo, items: unknown[]): unknown[] | undefined {
    this.table.unlinkChildren(memo);
    if (memo.isFromApp) memo.items = [...items];
    return memo.selection.sets.length > 0 ? this.readLinks(memo, items) : this.readScalars(memo, items);
  }

  private readLinks(memo: Memo, items: unknown[]): unknown[] | undefined {
    const children: (Memo | null)[] = [];
    // Like Apollo, settle which items exist before any `read` function of theirs runs.
    for (let index = 0; index < items.length; index++) {
      const item = items[index];
      if (item === undefined && !(index in items)) continue;
      if (typeof item !== "object") return this.abandon(memo, children);
      const child = item && this.memoFor(memo.selection, item);
      if (child && this.isDangling(child)) this.readChild(memo, child, NO_INDEX);
      else children.push(child);
    }
    const result: unknown[] = [];
    let isComplete = true;
    for (const child of children) {
      const item = child && this.readChild(memo, child, result.length);
      if (item === undefined) isComplete = false;
      result.push(item);
    }
    return isComplete ? result : undefined;
  }

  /** Every new memo needs a parent, or nothing would ever free it. */
  private abandon(memo: Memo, children: (Memo | null)[]): undefined {
    for (const child of children) if (child) this.readChild(memo, child, NO_INDEX);
    return undefined;
  }

  private readScalars(memo: Memo, items: unknown[]): unknown[] | undefined {
    if (this.isDevelopment && holdsReference(items)) return undefined;
    return items.map((item) =>
      Array.isArray(item)
        ? this.readChild(memo, this.table.memoFor(memo.selection, item), NO_INDEX)
        : this.freeze(item),
    );
  }

  /** Copies the last result and reads only the items that changed. Gives up if one has come or gone. */
  private patchList(memo: Memo): unknown[] | undefined {
    const changed: Link[] = memo.changed!;
    if (changed.some((link) => link.index === NO_INDEX || this.isDangling(link.child))) return undefined;
    const last = memo.result as unknown[];
    // `slice` is the faster copy, except of a frozen array.
    const result = this.isDevelopment ? [...last] : last.slice();
    memo.changed = undefined;
    // `read` functions run in the order of the list.
    for (const link of changed.sort((a, b) => a.index - b.index)) {
      const item = this.read(link.child);
      if (item === undefined) return undefined;
      result[link.index] = item;
      link.isChanged = false;
      if (!link.child.isCurrent()) memo.noteChange(link);
    }
    return result;
  }

  private isDangling(memo: Memo): boolean {
    if (typeof memo.source !== "string" || (memo.result && memo.isCurrent())) return false;
    return !recordOf(this.context.store, memo.source);
  }

  private freeze(value: unknown): unknown {
    if (!this.isDevelopment || typeof value !== "object" || !value) return value;
    if (!frozen.has(value)) deepFreeze(this.context.store, value);
    frozen.add(value);
    return value;
  }
}
