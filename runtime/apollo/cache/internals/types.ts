// The shapes that this folder expects of Apollo Client 3.14 and 4, and of `optimism` 0.18.
import type { DocumentNode } from "graphql";

export type Data = Record<string | number, unknown>;

export interface Diff {
  result: unknown;
  complete: boolean;
  missing?: unknown;
  fromOptimisticTransaction?: boolean;
}

export interface Watch {
  query: DocumentNode;
  variables?: Data;
  callback(diff: Diff, lastDiff?: Diff): void;
  watcher?: Partial<QueryInfo>;
  lastDiff?: Diff;
  /** Apollo 4: a diff that the query's own response caused. */
  lastOwnDiff?: Diff;
  /** Apollo 3. */
  canonizeResults?: boolean;
}

export interface BroadcastOptions {
  optimistic?: string | boolean;
  onWatchUpdated?(this: unknown, watch: Watch, diff: Diff, lastDiff?: Diff): unknown;
}

/** One memoised call. */
export interface Entry {
  dirty: boolean;
  value: unknown[];
  deps: Set<unknown> | null;
  parents: Set<Entry>;
  childValues: Map<Entry, unknown[]>;
  dirtyChildren: Set<Entry> | null;
  recompute(args: unknown[]): unknown;
  setDirty(): void;
  dispose(): void;
  forget(): void;
}

export type EntryClass = new (compute: () => unknown) => Entry;

export interface Memoised {
  getKey(watch: Watch): unknown;
  forget(watch: Watch): void;
  options: {
    cache: {
      max: number;
      size: number;
      map: Map<unknown, { value: Entry }>;
      /** Also makes the entry the newest. */
      get(key: unknown): Entry;
      clean(): void;
    };
  };
}

export interface Store {
  has(id: string): boolean;
}

export interface ReadOptions {
  array?: unknown[];
  enclosingRef: { __ref: string };
  context: { store: Store };
}

export interface ReadResult {
  result: Data;
  missing?: unknown;
}

export type Read = (this: unknown, options: ReadOptions) => ReadResult;

export interface Cache {
  config?: { resultCaching?: boolean };
  txCount: number;
  watches: Set<Watch>;
  /** `stump` is the optimistic store when there is no layer. */
  data: Store & { stump: Store };
  optimisticData: Store;
  storeReader: {
    executeSelectionSet: Memoised & Read;
    executeSubSelectedArray: Memoised & Read;
    execSelectionSetImpl: Read;
    execSubSelectedArrayImpl: Read;
  };
  maybeBroadcastWatch: Memoised & ((watch: Watch) => void);
  broadcastWatch(this: unknown, watch: Watch, options?: BroadcastOptions): void;
  broadcastWatches(options?: BroadcastOptions): void;
  resetResultCache(): void;
  transformDocument(document: DocumentNode): DocumentNode;
  diff(options: { query: DocumentNode; variables?: Data; optimistic: boolean }): Diff;
  /** Development builds only. */
  getMemoryInternals?: unknown;
}

/** The last state of an `ObservableQuery`: its subject's value in Apollo 4, and `last` in Apollo 3. */
export interface Held {
  result: { data: unknown };
  variables?: Data;
  query?: DocumentNode;
  /** Apollo 4. */
  meta?: { shouldEmit?: number };
  /** Apollo 3. */
  error?: unknown;
}

/** Apollo 3 only. */
export interface QueryInfo {
  queryId: string;
  document: DocumentNode;
  networkStatus: number;
  observableQuery: ObservableQuery;
  lastDiff?: { diff: Diff };
  getDiff(): Diff;
  updateLastDiff(diff: Diff): void;
}

export interface ObservableQuery {
  query: DocumentNode;
  variables?: Data;
  options: { query: DocumentNode; fetchPolicy: string; nextFetchPolicy?: unknown };
  queryManager: QueryManager;
  dirty: boolean;
  reobserve?: unknown;
  hasObservers(): boolean;
  notify(): void;
  scheduleNotify(): void;
  resetNotifications(): void;
  // Apollo 4
  subject: { hasError: boolean; getValue(): Held };
  activeOperations: Set<unknown>;
  lastMissing?: unknown;
  /** From 4.3 on. */
  deliverCacheDiff?: unknown;
  stableLastResult?: unknown;
  getCurrentResult(): Held["result"];
  // Apollo 3
  last?: Held;
  queryInfo?: QueryInfo;
  waitForOwnResult?: boolean;
  reportResult(result: Held["result"], variables: Data): void;
}

export interface QueryManager {
  dataMasking: boolean;
  fetchCancelFns: Map<string, unknown>;
  transform(document: DocumentNode): DocumentNode;
  getVariables(document: DocumentNode, variables?: Data): Data;
  maskOperation(options: { document: DocumentNode; data: unknown }): unknown;
  getDocumentInfo(document: DocumentNode): {
    hasClientExports: boolean;
    hasForcedResolvers: boolean;
    hasNonreactiveDirective: boolean;
    nonReactiveQuery: DocumentNode;
  };
}
