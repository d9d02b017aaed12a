// Every use of the private members of Apollo Client, and of `optimism` (its dependency tracker), is in this file.
import { InMemoryCache } from "@apollo/client/cache/index.js";
import type { DocumentNode } from "graphql";
import type * as Private from "./private-types.js";
import type { BroadcastOptions, Data, Diff, Held, Watch } from "./private-types.js";

export type { BroadcastOptions, Data, Diff, Held, Watch };

/** A function that becomes due when something that it read from the cache changes. */
export type Guard = Private.Entry;

export interface Tracker {
  /** A new guard, which is due. */
  guard(check: () => void): Guard;
  /** Only valid until the next guard runs. */
  due(): Set<Guard>;
  run(guard: Guard): void;
  drop(guard: Guard): void;
  /** Makes the running watch depend on all the guards. */
  depend(): void;
}

/** The `ObservableQuery` behind a watch. */
export interface Observer {
  /** The query, with `@nonreactive` on whatever the observer skips. */
  document: DocumentNode;
  /** Whether `held` is a complete result with nothing else to report. */
  isReady(held: Held): boolean;
  /** Stands in for the watch's callback. `upToDate` is the state that holds `lastDiff`, if one is known to. */
  announce(diff: Diff, lastDiff: Diff, upToDate?: Held): void;
  /** Takes over the notifications that `isQuiet` vouches for, until the returned function is called. */
  absorb(isQuiet: (held: Held, diff: Diff) => boolean, onShown: (diff: Diff) => void): () => void;
}

export interface Hooks {
  add(watch: Watch): void;
  remove(watch: Watch): void;
  /** Apollo has thrown its memoised results away. */
  reset(): void;
  visit(broadcast: (watch: Watch) => void): void;
  /** True replaces Apollo's broadcast to this watch. */
  broadcast(watch: Watch, options?: BroadcastOptions): boolean | undefined;
}

/** Gives a marker to stand in for an object, or nothing to have the skeleton go on into it. */
export type MarkRow = (read: () => Data | undefined, siblings: number) => Data | undefined;

export interface Apollo {
  cache: unknown;
  hook(hooks: Hooks): void;
  tracker(): Tracker;
  observerOf(watch: Watch, dataMasking: boolean): Observer | undefined;
  /** False during a transaction, when reads may see another layer. */
  isIdle(): boolean;
  /** The complete result, if there is one. The caller comes to depend on nothing. */
  read(watch: Watch): Data | undefined;
  /** The result with markers for rows. The caller comes to depend on all but the rows. */
  readSkeleton(watch: Watch, markRow: MarkRow): unknown;
}

const READY = 7;
const noop = (): void => {};
const NONE = /* @__PURE__ */ new Set<Guard>();
const opened = /* @__PURE__ */ new WeakSet<object>();
let warned = false;

/** Apollo's deep equality, which it does not export: a broadcast calls back only if two results differ. */
export function equal(a: unknown, b: unknown): boolean {
  let same = true;
  if (a !== b) {
    (InMemoryCache.prototype as unknown as Private.Cache).broadcastWatch.call(
      { diff: () => ({ result: b }) },
      { lastDiff: { result: a }, callback: () => (same = false) } as unknown as Watch,
    );
  }
  return same;
}

/** Replaces a method of one object. The replacement gets a function that makes the original call. */
function around<Target, Name extends keyof Target>(
  target: Target,
  name: Name,
  replacement: (proceed: () => unknown, ...args: Private.Arguments<Target[Name]>) => unknown,
): void {
  const original = target[name] as (...args: unknown[]) => unknown;
  target[name] = ((...args: Private.Arguments<Target[Name]>) =>
    replacement(() => original.apply(target, args), ...args)) as Target[Name];
}

const hasMethods = (target: object | undefined, ...names: string[]): boolean =>
  names.every((name) => typeof (target as Data | undefined)?.[name] === "function");

function warn(cache: Private.Cache): undefined {
  // Only Apollo's development build has this method.
  if (cache.getMemoryInternals && !warned) {
    warned = true;
    console.warn("gql-aot: SkipMaskCache acts as InMemoryCache with this @apollo/client. Update gql-aot.");
  }
}

/** Apollo evicts the oldest results, and then re-reads a long list on every write. This spares the watched ones. */
function keepWatched({ options: { cache: memo } }: Private.Memoised): void {
  const limit = memo.max;
  // Watches and guards are the entries that have no value.
  const isWatched = (entry: Guard): boolean =>
    [...entry.parents].some((parent) => !parent.value[0] || isWatched(parent));
  around(memo, "clean", (clean) => {
    if (memo.size <= memo.max) return;
    let watched = 0;
    memo.map.forEach(({ value }, key) => isWatched(value) && memo.get(key) && watched++);
    // The slack spreads the cost of this walk over many reads.
    memo.max = watched + limit / 2;
    clean();
    memo.max = watched * 2 + limit;
  });
}

function createTracker(Entry: Private.EntryClass): Tracker {
  const root = new Entry(noop);
  root.recompute([]);
  // A dirty entry would let go of its children.
  root.setDirty = noop;
  return {
    guard(check) {
      const guard = new Entry(() => void check());
      // An eviction would detach the guard.
      guard.forget = guard.setDirty;
      guard.parents.add(root);
      root.childValues.set(guard, []);
      guard.dirty = false;
      guard.setDirty();
      return guard;
    },
    due: () => root.dirtyChildren ?? NONE,
    run(guard) {
      let done;
      try {
        guard.recompute([]);
        done = guard.childValues.size || guard.deps;
      } finally {
        // Apollo throws a watch's error again on each broadcast, and a guard with no inputs would never wake.
        if (!done) guard.setDirty();
      }
    },
    drop: (guard) => guard.dispose(),
    depend: () => root.recompute([]),
  };
}

function observe(cache: Private.Cache, watch: Watch, dataMasking: boolean): Observer | undefined {
  const { query, watcher } = watch;
  // Apollo 3 puts a QueryInfo between the watch and the ObservableQuery.
  const info = watcher?.observableQuery ? (watcher as Private.QueryInfo) : undefined;
  const observable = (watcher?.observableQuery ?? watcher) as Private.ObservableQuery | undefined;
  const manager = observable?.queryManager;
  if (!manager || !observable.reobserve || watch.canonizeResults) return;
  if (
    !hasMethods(observable, "notify", "scheduleNotify", "resetNotifications") ||
    !hasMethods(manager, "getDocumentInfo", "getVariables", "maskOperation", "transform") ||
    !(info
      ? hasMethods(info, "getDiff", "updateLastDiff")
      : observable.activeOperations && observable.subject)
  ) {
    return warn(cache);
  }
  const facts = manager.getDocumentInfo(query);
  if (facts.hasClientExports || facts.hasForcedResolvers) return;
  if (!facts.hasNonreactiveDirective && !(dataMasking && manager.dataMasking)) return;

  const ready = {
    loading: false,
    networkStatus: READY,
    ...(!info && { dataState: "complete", partial: false }),
  };
  const state = (): Held | undefined => (info ? observable.last : observable.subject.getValue());

  /** Whether a notification would do nothing but replace the data in `held`. */
  const isSettled = (held: Held): boolean => {
    const { fetchPolicy, nextFetchPolicy = fetchPolicy, query: original } = observable.options;
    return (
      (info
        ? observable.queryInfo === info && info.networkStatus === READY && info.document === query
        : !observable.activeOperations.size && held.query === query) &&
      // A state that was held back from subscribers is not the one that they compare with.
      !(held.error || held.meta?.shouldEmit! > 1 || observable.lastMissing || observable.waitForOwnResult) &&
      nextFetchPolicy === fetchPolicy &&
      !/standby|no-cache/.test(fetchPolicy) &&
      observable.hasObservers() &&
      observable.query === query &&
      manager.transform(original) === query &&
      equal(held.variables, observable.variables) &&
      equal(watch.variables, manager.getVariables(query, observable.variables)) &&
      (!info || info.getDiff() === watch.lastDiff)
    );
  };

  return {
    document: manager.dataMasking ? facts.nonReactiveQuery : query,
    isReady: (held) => equal({ ...held.result, data: undefined }, ready),
    announce(diff, lastDiff, upToDate) {
      const isNews = info
        ? info.lastDiff?.diff === lastDiff
        : watch.lastOwnDiff !== diff && (observable.dirty || upToDate === state());
      if (!isNews) return watch.callback(diff, lastDiff);
      info?.updateLastDiff(diff);
      observable.scheduleNotify();
    },
    absorb(isQuiet, onShown) {
      let holder: Held;
      let data: unknown;
      const show = (held: Held, diff: Diff): void => {
        if (held !== holder) data = (holder = held).result.data;
        let result: Held["result"];
        const get = (): Held["result"] => {
          if (result) return result;
          // Apollo 4 holds masked data, and keeps the old object while the data is equal.
          const next = info ? diff.result : manager.maskOperation({ document: query, data: diff.result });
          if (info || !equal(data, next)) data = next;
          return (result = { data, ...ready });
        };
        Object.defineProperty(held, "result", { get });
        onShown(diff);
      };
      around(observable, "notify", (notify) => {
        const held = state();
        const diff = watch.lastDiff;
        if (!(observable.dirty && held && diff?.complete && isSettled(held) && isQuiet(held, diff)))
          return notify();
        observable.resetNotifications();
        if (!info) return show(held, diff);
        if (diff.fromOptimisticTransaction)
          return observable.options.fetchPolicy !== "network-only" && show(held, diff);
        // Apollo 3 starts a new fetch here, which reports a microtask later.
        const variables = { ...observable.variables };
        manager.fetchCancelFns.delete(info.queryId);
        void Promise.resolve().then(() => {
          if (!equal(variables, observable.variables)) return;
          if (state() === held && !held.error && observable.query === query) show(held, diff);
          else observable.reportResult({ data: diff.result, ...ready }, variables);
        });
      });
      return () => delete (observable as Partial<Private.ObservableQuery>).notify;
    },
  };
}

/** Takes the `Entry` class from a memoised call, which makes it the very one that this copy of Apollo uses. */
function findEntryClass(cache: Private.Cache): Private.EntryClass | undefined {
  const { broadcastWatch, maybeBroadcastWatch: memoised, storeReader: reader } = cache;
  const watch = { query: {} } as Watch;
  try {
    cache.broadcastWatch = noop;
    memoised(watch);
    const Entry = memoised.options.cache.get(memoised.getKey(watch)).constructor as Private.EntryClass;
    memoised.forget(watch);
    const tracker = createTracker(Entry);
    const guard = tracker.guard(noop);
    const isKnown =
      tracker.due().has(guard) &&
      cache.watches instanceof Set &&
      cache.txCount === 0 &&
      hasMethods(cache, "broadcastWatches", "resetResultCache") &&
      hasMethods(reader, "execSelectionSetImpl", "execSubSelectedArrayImpl") &&
      reader.executeSelectionSet.options.cache.map &&
      reader.executeSubSelectedArray.options.cache.map &&
      equal([], []) &&
      !equal(0, 1);
    return isKnown ? Entry : undefined;
  } catch {
    return undefined;
  } finally {
    cache.broadcastWatch = broadcastWatch;
  }
}

/** Nothing if the cache tracks no dependencies, is hooked already, or is not built as we expect. */
export function open(publicCache: InMemoryCache): Apollo | undefined {
  const cache = publicCache as unknown as Private.Cache;
  if (cache.config?.resultCaching === false || opened.has(cache)) return;
  opened.add(cache);
  const Entry = findEntryClass(cache);
  if (!Entry) return warn(cache);

  // A subclass that changes reads or broadcasts has to see all of them.
  let stock = cache;
  while (Object.getPrototypeOf(stock).diff) stock = Object.getPrototypeOf(stock);
  const canSplit = cache.broadcastWatch === stock.broadcastWatch;

  const untracked = <Result>(read: () => Result): Result => {
    const scratch = new Entry(read);
    try {
      return scratch.recompute([]) as Result;
    } finally {
      scratch.dispose();
    }
  };
  const diff = (target: Private.Cache, { query, variables }: Watch): Diff =>
    target.diff({ query, variables, optimistic: true });

  return {
    cache,
    tracker: () => createTracker(Entry),
    observerOf: (watch, dataMasking) =>
      canSplit && cache.diff === stock.diff ? observe(cache, watch, dataMasking) : undefined,
    isIdle: () => !cache.txCount,
    read(watch) {
      try {
        const { complete, result } = untracked(() => diff(cache, watch));
        return complete ? (result as Data) : undefined;
      } catch {
        // A read function threw, which is for Apollo's own read to report.
        return undefined;
      }
    },
    readSkeleton(watch, markRow) {
      const reader = cache.storeReader;
      let siblings = 1;
      const descend = (
        options: Private.ReadOptions,
        read: Private.Read,
        count: number,
      ): Private.ReadResult => {
        const outer = siblings;
        options.context.store.has(options.enclosingRef.__ref);
        siblings = count;
        const result = read.call(storeReader, options);
        siblings = outer;
        return result;
      };
      const storeReader = {
        __proto__: reader,
        executeSubSelectedArray: (options: Private.ReadOptions) =>
          descend(options, reader.execSubSelectedArrayImpl, options.array!.length),
        executeSelectionSet(options: Private.ReadOptions) {
          let last!: Private.ReadResult;
          const readRow = (): Data | undefined => {
            const context = { ...options.context, store: cache.optimisticData };
            last = reader.executeSelectionSet({ ...options, context });
            return last.missing ? undefined : last.result;
          };
          const marker = untracked(() => markRow(readRow, siblings));
          return marker ? { ...last, result: marker } : descend(options, reader.execSelectionSetImpl, 1);
        },
      };
      return diff({ __proto__: cache, storeReader } as unknown as Private.Cache, watch).result;
    },
    hook({ add, remove, reset, visit, broadcast }) {
      const { watches } = cache;
      let watchLimit: number;
      let depth = 0;
      let isBroadcast = false;
      const liftLimits = (): void => {
        watchLimit = cache.maybeBroadcastWatch.options.cache.max;
        keepWatched(cache.storeReader.executeSelectionSet);
        keepWatched(cache.storeReader.executeSubSelectedArray);
        fitWatches();
      };
      const fitWatches = (): unknown =>
        (cache.maybeBroadcastWatch.options.cache.max = watchLimit + watches.size);
      liftLimits();
      watches.forEach((watch) => add(watch));

      around(watches, "add", (proceed, watch) => (add(watch), fitWatches(), proceed()));
      around(watches, "delete", (proceed, watch) => (remove(watch), proceed()));
      around(watches, "clear", (proceed) => (watches.forEach((watch) => remove(watch)), proceed()));
      around(cache, "resetResultCache", (proceed) => (proceed(), liftLimits(), reset()));
      around(watches, "forEach", (proceed, callback) => {
        if (!isBroadcast) return proceed();
        isBroadcast = false;
        visit(callback as (watch: Watch) => void);
      });
      around(cache, "broadcastWatches", (proceed) => {
        // A broadcast from inside a watch's callback takes Apollo's path, quirks and all.
        isBroadcast = !depth && !cache.txCount;
        proceed();
      });
      around(cache, "broadcastWatch", (proceed, watch, options) => {
        depth++;
        try {
          if (!broadcast(watch, options)) proceed();
        } finally {
          depth--;
        }
      });
    },
  };
}
