// A query does not hear of the cache while it is loading, and the queries of a list hear of one edit at different
// moments. So their rows are read from the cache, all at once, and each read is watched for as long as it is in use.
import type { DocumentNode } from "graphql";
import type { InMemoryCache } from "../apollo-types.js";
import type { Fields } from "../values.js";

interface Read {
  result: unknown;
  isComplete: boolean;
  isUsed: boolean;
  stop(): void;
}

export class CacheReads {
  private readonly reads = new Map<string, Read>();

  constructor(
    private readonly cache: InMemoryCache,
    private readonly onChange: (key: string, isComplete: boolean) => void,
  ) {}

  /** `operation` is called only for a key that is new. */
  get(
    key: string,
    optimistic: boolean,
    operation: () => { query: DocumentNode; variables: Fields },
  ): Pick<Read, "result" | "isComplete"> {
    const fullKey = optimistic ? key : `settled ${key}`;
    const read = this.reads.get(fullKey) ?? this.watch(fullKey, { ...operation(), optimistic });
    this.reads.set(fullKey, read);
    read.isUsed = true;
    return read;
  }

  /** Stops the reads that nothing has asked for since the last call. */
  dropUnused(): void {
    this.reads.forEach((read, key) => {
      if (!read.isUsed) {
        read.stop();
        this.reads.delete(key);
      }
      read.isUsed = false;
    });
  }

  dropAll(): void {
    this.reads.forEach((read) => read.stop());
    this.reads.clear();
  }

  private watch(key: string, options: { query: DocumentNode; variables: Fields; optimistic: boolean }): Read {
    const read = {} as Read;
    read.stop = this.cache.watch({
      ...options,
      returnPartialData: true,
      immediate: true,
      callback: ({ result, complete }, lastDiff) => {
        Object.assign(read, { result, isComplete: !!complete });
        if (lastDiff) this.onChange(key, read.isComplete);
      },
    });
    return read;
  }
}
