import type { DocumentNode, FieldNode, FragmentDefinitionNode } from "graphql";
import { around } from "./around.js";
import { type ChangesNothing, shortenCommits } from "./commit.js";
import { Guards, Signal, Tracker } from "./dependencies.js";
import { type Dialect, dialectOf, isDevelopment } from "./dialect.js";
import { liftMemoLimits } from "./memo-limits.js";
import { memoLimitOf, type ReadStep, replaceReadStep } from "./read-step.js";
import { isTestedVersion } from "./release.js";
import { Rules } from "./rules.js";
import { completeResult, missingFieldMessages, stepResult } from "./step-results.js";
import { type Parts, partsOf, type Stock, type StockMethod, stockOf } from "./stock.js";
import { unproxied } from "./store.js";
import type { BroadcastOptions, Cache, Context, Data, Diff, MissingTree, Store, Watch } from "./types.js";
import {
  type Delivery,
  followWatches,
  replaceDelivery,
  replaceWatchWalk,
  type WatchListener,
  type WatchWalk,
} from "./watches.js";
import { replaceWriteStep, type Staging, type WriteStep } from "./write-step.js";

/** One `InMemoryCache`, with its private members offered under names that say what they mean. */
export class Apollo {
  readonly dialect: Dialect;
  readonly rules: Rules;
  readonly stock: Stock;
  readonly tracker: Tracker;
  private complete: object | undefined;

  /** Nothing if the cache is older than 3.9, or is not built as we expect. */
  static open(cache: object): Apollo | undefined {
    const parts = partsOf(cache as Cache);
    return parts && new Apollo(cache as Cache, parts);
  }

  private constructor(
    /** For this folder only. */
    readonly cache: Cache,
    private readonly parts: Parts,
  ) {
    this.dialect = dialectOf(cache, parts);
    this.stock = stockOf(cache);
    this.rules = new Rules(cache, parts);
    this.tracker = new Tracker(parts.Entry);
  }

  /** Whether the project's tests have run on this release. */
  isTested(): boolean {
    return isTestedVersion(this.parts.version);
  }

  /** Not a constant: Apollo 3 looks at a global each time, which an app may set after it has made its cache. */
  isDevelopment(): boolean {
    return isDevelopment(this.cache);
  }

  /** Apollo's memos of earlier reads rest on dependencies that the layers have not seen being made. */
  forgetReads(): void {
    if (this.cache.storeReader.executeSelectionSet.options.cache.size > 0) this.cache.resetResultCache();
  }

  /** Runs now, and whenever Apollo throws its reader, writer and memos away. */
  withEachReader(install: () => void): void {
    install();
    around(this.cache, "resetResultCache", (reset, ...args) => {
      reset(...args);
      install();
    });
  }

  /** False if a subclass overrides the method, or a tool wraps it. */
  isStock(method: StockMethod): boolean {
    return this.cache[method] === this.stock[method];
  }

  signal(): Signal {
    return new Signal(this.parts.Entry);
  }

  guards(): Guards {
    return new Guards(this.parts.Entry);
  }

  /** The store that a read takes now. */
  store(optimistic: boolean): Store {
    return optimistic ? this.cache.optimisticData : this.cache.data;
  }

  /** Whether optimistic reads see just what the base store holds. */
  hasNoOptimisticData(): boolean {
    const { data, optimisticData } = this.cache;
    // Deleting an entity optimistically outside a layer leaves a mark in the stump.
    return optimisticData === data.stump && Object.keys(optimisticData.data).length === 0;
  }

  ownStore(store: Store): Store {
    return unproxied(this.cache, store);
  }

  withOwnStore<Read extends Context>(context: Read): Read {
    const store = this.ownStore(context.store);
    return store === context.store ? context : { ...context, store };
  }

  memoLimit(): number {
    return memoLimitOf(this.cache.storeReader);
  }

  liftMemoLimits(): void {
    liftMemoLimits(this.cache);
  }

  stepResult(result: object, missing: MissingTree | undefined, isEmpty: boolean): object {
    return stepResult((this.complete ??= completeResult(this.cache.storeReader)), result, missing, isEmpty);
  }

  /** What a dangling reference reads as. */
  emptyResult(): Data {
    return this.cache.storeReader.canon?.empty ?? {};
  }

  missingFieldMessages(fields: FieldNode[], source: string | object, context: Context): unknown[] {
    return missingFieldMessages(this.cache.storeReader, fields, source, context);
  }

  replaceReading(step: ReadStep, reader = this.cache.storeReader): void {
    replaceReadStep(reader, step);
  }

  replaceWriting(createStep: (staging: Staging) => WriteStep, writer = this.cache.storeWriter): void {
    replaceWriteStep(this.cache, writer, createStep, () => this.rules.canBePlanned());
  }

  shortenCommits(changesNothing: ChangesNothing): void {
    shortenCommits(this.cache, changesNothing);
  }

  /** In Apollo's order. It also yields those that are added meanwhile. */
  watches(): Iterable<Watch> {
    return this.cache.watches;
  }

  followWatches(listener: WatchListener): void {
    followWatches(this.cache, listener);
  }

  replaceWatchWalk(walk: WatchWalk): void {
    replaceWatchWalk(this.cache, this.stock.broadcastWatches, walk);
  }

  /** Makes the next broadcast read the watch again. */
  markDirty(watch: Watch): void {
    this.cache.maybeBroadcastWatch.dirty(watch);
  }

  /** Does what a broadcast does for a watch whose result, read again, is complete and equals its last. */
  reportUnchanged(watch: Watch, result: Data, options: BroadcastOptions): void {
    const diff: Diff = { result, complete: true, missing: undefined };
    if (typeof options.optimistic === "string") diff.fromOptimisticTransaction = true;
    options.onWatchUpdated!.call(this.cache, watch, diff, watch.lastDiff);
  }

  replaceDelivery(delivery: Delivery): void {
    replaceDelivery(this.cache, delivery);
  }

  diff({ query, variables }: Watch, optimistic: boolean): Diff {
    return this.cache.diff({ query, variables, optimistic, returnPartialData: true });
  }

  /** Whether `transformed` is `original` with `__typename` and registered fragments added, and nothing else. */
  onlyAddsTypenames(original: DocumentNode, transformed: DocumentNode): boolean {
    return this.isStock("transformDocument") && this.cache.transformDocument(original) === transformed;
  }

  registeredFragment(name: string): FragmentDefinitionNode | undefined {
    return this.cache.config.fragments?.lookup(name) ?? undefined;
  }
}
