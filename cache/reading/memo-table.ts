import { type Data, EXISTENCE } from "../../internals/index.js";
import { Memo } from "./memo.js";
import { Operations, type Selection } from "./selection.js";

/** The memos of one store: it finds them, outdates them when the store changes, and lets go of the unused ones. */
export class MemoTable {
  readonly operations = new Operations();
  /** Goes up with each change to the store. */
  changeCount = 0;
  /** The number of memos and links. */
  size = 0;
  /** Whether a result has been let go of for lack of room. */
  hasEvicted = false;
  private threshold: number;
  private readonly byEntity = new Map<string, Memo[]>();
  /** Memos that may have no parent. They are looked at when a read ends, since it may still find them one. */
  private readonly orphans: Memo[] = [];
  /** Memos that are kept although they have no parent, oldest first. */
  private readonly roots = new Set<Memo>();

  constructor(private readonly limit: number) {
    this.threshold = limit;
  }

  memoFor(selection: Selection, source: string | object): Memo {
    return selection.memos.get(source) ?? this.add(new Memo(selection, source));
  }

  memosOf(id: string): readonly Memo[] | undefined {
    return this.byEntity.get(id);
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

  /** A memo depends on its entity as a whole, but is outdated only by a field of its plan. */
  noteChange(id: string, storeName: string): void {
    this.changeCount++;
    const memos = this.byEntity.get(id);
    if (!memos) return;
    for (const memo of memos) {
      if (storeName !== EXISTENCE && !memo.plan?.dependencies.has(storeName)) continue;
      memo.invalidate();
      // Apollo reads a mutation's result once and deletes it, so each mutation would leave a memo to walk over here.
      if (storeName === EXISTENCE || id === "ROOT_MUTATION") {
        memo.result = undefined;
        this.orphans.push(memo);
      }
    }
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
      const mayReturn = typeof memo.source === "string" && memo.result;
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
      if (memos) memo.position = memos.push(memo) - 1;
      else this.byEntity.set(source, [memo]);
    }
    return memo;
  }

  private remove(memo: Memo): void {
    const { selection, source } = memo;
    selection.memos.delete(source);
    if (--selection.operation.memoCount === 0) this.operations.delete(selection.operation);
    this.size--;
    if (typeof source === "string") {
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
