import { type Data, EXISTENCE } from "../../internals/index.js";
import { FieldIndex } from "./field-index.js";
import { Memo, NO_INDEX } from "./memo.js";
import type { ReadPlan } from "./plan.js";
import type { PolicyCall } from "./policy-call.js";
import { Operations, type Selection } from "./selection.js";

/** A change walks over this many memos of an entity. Any more are indexed by field, which costs more for each read. */
const WALKED = 8;

/** Whether the name stands only for fields with arguments, and no code of the app would run if they were read again. */
const isOnlyNamesake = ({ fields }: ReadPlan, name: string): boolean =>
  name !== "__typename" && fields.every(({ storeName }) => storeName !== undefined && storeName !== name);

/** The memos of one store: it finds them, outdates them when the store changes, and lets go of the unused ones. */
export class MemoTable {
  readonly operations = new Operations();
  readonly calls = new FieldIndex<PolicyCall>();
  /** Goes up with each change to the store. */
  changeCount = 0;
  /** The number of memos and links. */
  size = 0;
  /** Whether a result has been let go of for lack of room. */
  hasEvicted = false;
  private threshold: number;
  private readonly byEntity = new Map<string, Memo[]>();
  private readonly byField = new FieldIndex<Memo>();
  /** Memos that may have no parent. They are looked at when a read ends, since it may still find them one. */
  private readonly orphans: Memo[] = [];
  /** Memos that are kept although they have no parent, oldest first. */
  private readonly roots = new Set<Memo>();

  /** @param onNamesake Can take a change to a namesake upon itself, so that the memo stays current: see namesakes.ts. */
  constructor(
    private readonly limit: number,
    readonly onNamesake?: (memo: Memo) => boolean,
  ) {
    this.threshold = limit;
  }

  memoFor(selection: Selection, source: string | object): Memo {
    return selection.memos.get(source) ?? this.add(new Memo(selection, source));
  }

  link(parent: Memo, child: Memo, index: number): void {
    parent.link(child, index);
    this.size++;
  }

  unlinkChildren(parent: Memo): void {
    this.size -= parent.unlinkChildren(this.orphans);
  }

  /** Keeps a memo that no other holds, as the newest. */
  keep(memo: Memo): void {
    this.roots.delete(memo);
    this.roots.add(memo);
  }

  /** Follows each read of an object. */
  noteRead(memo: Memo, earlierPlan: ReadPlan | undefined): void {
    const { source, plan } = memo;
    if (memo.position !== NO_INDEX) return;
    if (earlierPlan !== plan)
      earlierPlan?.dependencies.forEach((name) => this.byField.delete(source as string, name, memo));
    plan?.dependencies.forEach((name) => this.byField.add(source as string, name, memo));
  }

  noteChange(id: string, storeName: string): void {
    this.changeCount++;
    const memos = this.byEntity.get(id);
    if (memos) {
      for (const memo of memos) {
        if (storeName === EXISTENCE || memo.plan?.dependencies.has(storeName)) this.outdate(memo, storeName);
      }
    }
    // What is outdated leaves the index until it is read again, so that no write pays for it twice.
    const others = this.byField.get(id, storeName);
    if (others) {
      for (const memo of others) {
        this.outdate(memo, storeName);
        if (memo.isStale && storeName !== EXISTENCE) this.byField.delete(id, storeName, memo);
      }
    }
    const calls = this.calls.get(id, storeName);
    if (calls) {
      for (const call of calls) {
        call.invalidate();
        this.calls.delete(id, storeName, call);
      }
    }
  }

  private outdate(memo: Memo, storeName: string): void {
    if (memo.waitsFor === storeName && memo.isCurrent()) return;
    const { source } = memo;
    if (source === "ROOT_QUERY" && storeName !== EXISTENCE && this.staysCurrent(memo, storeName)) {
      memo.isOwedCopy = true;
      memo.waitsFor = storeName;
      return;
    }
    memo.invalidate();
    // Apollo reads a mutation's result once and deletes it, so each mutation would leave a memo behind.
    if (storeName === EXISTENCE || source === "ROOT_MUTATION") {
      memo.result = memo.published = undefined;
      this.orphans.push(memo);
    }
  }

  private staysCurrent(memo: Memo, storeName: string): boolean {
    if (!this.onNamesake || !memo.isCurrent() || !memo.result || memo.missing || memo.firstParent)
      return false;
    return isOnlyNamesake(memo.plan!, storeName) && this.onNamesake(memo);
  }

  /** Must not run during a read. */
  collect(newest?: Memo): void {
    this.collectOrphans();
    if (this.size <= this.threshold) return;
    // Freeing half at once spreads the cost of passing over the watched ones.
    const target = this.size / 2;
    this.hasEvicted = true;
    for (const memo of this.roots) {
      if (this.size <= target) break;
      if (memo.firstParent) this.roots.delete(memo);
      else if (memo !== newest && !memo.signal?.isWatched()) this.remove(memo);
      this.collectOrphans();
    }
    this.threshold = Math.max(this.limit, this.size * 1.5);
  }

  private collectOrphans(): void {
    for (let memo = this.orphans.pop(); memo; memo = this.orphans.pop()) {
      if (memo.firstParent || memo.selection.memos.get(memo.source) !== memo) continue;
      // An entity may be back in a list soon, and its result should then be the same object.
      const mayReturn = typeof memo.source === "string" && memo.result && memo.plan;
      if (mayReturn || memo.signal?.hasDependents()) this.roots.add(memo);
      else this.remove(memo);
    }
  }

  private add(memo: Memo): Memo {
    const { selection, source } = memo;
    selection.memos.set(source, memo);
    selection.operation.memoCount++;
    this.size++;
    if (typeof source === "string") {
      const memos = this.byEntity.get(source);
      if (!memos) this.byEntity.set(source, [memo]);
      else memo.position = memos.length < WALKED ? memos.push(memo) - 1 : NO_INDEX;
      if (memo.position === NO_INDEX) this.byField.add(source, EXISTENCE, memo);
    }
    return memo;
  }

  private remove(memo: Memo): void {
    const { selection, source } = memo;
    selection.memos.delete(source);
    if (--selection.operation.memoCount === 0) this.operations.delete(selection.operation);
    this.size--;
    if (memo.position === NO_INDEX) {
      this.byField.delete(source as string, EXISTENCE, memo);
      memo.plan?.dependencies.forEach((name) => this.byField.delete(source as string, name, memo));
    } else if (typeof source === "string") {
      const memos = this.byEntity.get(source)!;
      const last = memos.pop()!;
      if (last !== memo) {
        last.position = memo.position;
        memos[memo.position] = last;
      }
      if (memos.length === 0) this.byEntity.delete(source);
    } else if (memo.result) {
      (selection.retired ??= new WeakMap()).set(source, memo.result as Data);
    }
    this.roots.delete(memo);
    this.unlinkChildren(memo);
    memo.calls?.forEach((call) => call.dispose());
    memo.signal?.dispose();
  }
}
