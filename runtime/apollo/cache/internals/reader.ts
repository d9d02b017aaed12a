import type { Cache, Data, Diff, EntryClass, Read, ReadOptions, ReadResult, Store, Watch } from "./types.js";

/** Gives a marker to stand in for an object, or nothing to have the skeleton go on into it. */
export type MarkRow = (read: () => Data | undefined, siblings: number) => Data | undefined;

export interface Reader {
  /** False during a transaction, when reads may see another layer. */
  isIdle(): boolean;
  /** The complete result, if there is one. The caller comes to depend on nothing. */
  read(watch: Watch): Data | undefined;
  /** The result with markers for rows. The caller comes to depend on all but the rows. */
  readSkeleton(watch: Watch, markRow: MarkRow): unknown;
}

const diff = (cache: Cache, { query, variables }: Watch): Diff =>
  cache.diff({ query, variables, optimistic: true });

export function createReader(cache: Cache, Entry: EntryClass): Reader {
  function untracked<Result>(read: () => Result): Result {
    const scratch = new Entry(read);
    try {
      return scratch.recompute([]) as Result;
    } finally {
      scratch.dispose();
    }
  }

  return {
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
    // Apollo's reader does the walk, so that policies, fragments and directives mean what they mean to it. Only
    // its two memoised steps are replaced: markers must not get into the memos.
    readSkeleton(watch, markRow) {
      const reader = cache.storeReader;
      let siblings = 1;
      function descend(options: ReadOptions, read: Read, count: number): ReadResult {
        const outer = siblings;
        // The memoised steps depend on the entity's existence, too.
        options.context.store.has(options.enclosingRef.__ref);
        siblings = count;
        const result = read.call(storeReader, options);
        siblings = outer;
        return result;
      }
      const storeReader = {
        __proto__: reader,
        executeSubSelectedArray: (options: ReadOptions) =>
          descend(options, reader.execSubSelectedArrayImpl, options.array!.length),
        executeSelectionSet(options: ReadOptions) {
          let last!: ReadResult;
          const readFrom = (store: Store): ReadResult =>
            reader.executeSelectionSet({ ...options, context: { ...options.context, store } });
          const readRow = (): Data | undefined => {
            // Apollo 4 also reads what lies beneath optimistic layers, where a read function may throw.
            if (cache.optimisticData !== cache.data.stump) untracked(() => readFrom(cache.data));
            last = readFrom(cache.optimisticData);
            return last.missing ? undefined : last.result;
          };
          const marker = untracked(() => markRow(readRow, siblings));
          return marker ? { ...last, result: marker } : descend(options, reader.execSelectionSetImpl, 1);
        },
      };
      // A result without a list is one row, and a skeleton that read nothing would stay due.
      cache.optimisticData.has("ROOT_QUERY");
      return diff({ __proto__: cache, storeReader } as unknown as Cache, watch).result;
    },
  };
}
