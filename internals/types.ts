// The shapes that this folder expects of `InMemoryCache` from Apollo Client 3.9 on, and of `optimism` 0.18.
import type {
  DocumentNode,
  FieldNode,
  FragmentDefinitionNode,
  InlineFragmentNode,
  SelectionSetNode,
} from "graphql";

export type Data = Record<string, unknown>;

export interface Reference {
  __ref: string;
}

export type MissingTree = string | { [key: string]: MissingTree };

export interface Diff {
  result: unknown;
  complete: boolean;
  missing?: unknown;
  fromOptimisticTransaction?: boolean;
}

export interface Watch {
  query: DocumentNode;
  variables?: Data;
  id?: string;
  optimistic?: boolean;
  callback: (diff: Diff, lastDiff?: Diff) => void;
  watcher?: object;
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
  fn: () => unknown;
  dirty: boolean;
  value: unknown[];
  deps: Set<unknown> | null;
  parents: Set<Entry>;
  childValues: Map<Entry, unknown[]>;
  dirtyChildren: Set<Entry> | null;
  /** Called once, when the entry next becomes dirty. */
  unsubscribe?: () => void;
  recompute(args: unknown[]): unknown;
  dependOn(dependents: unknown): void;
  forgetDeps(): void;
  setDirty(): void;
  dispose(): void;
  forget(): void;
}

export type EntryClass = new (compute: () => unknown) => Entry;

export interface Memoised {
  options: {
    max: number;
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

/** The base store, or a layer over it. All layers share one `group`, and the base has its own. */
export interface Store {
  data: Record<string, Data | undefined>;
  parent?: Store;
  /** On the base: the optimistic store when there is no layer. */
  stump?: Store;
  /** For each entity, those that it refers to, as the last garbage collection found them. */
  refs: Record<string, unknown>;
  group: Record<"depend" | "dirty", (id: string, storeName: string) => void> & { resetCaching(): void };
  canRead(value: unknown): boolean;
  toReference: unknown;
  getStorage(owner: unknown, storeName: string): unknown;
  lookup(id: string): Data | undefined;
  get(id: string, storeName: string): unknown;
  getFieldValue(from: object, storeName: string): unknown;
  merge(older: unknown, newer: unknown): void;
}

export interface FieldPolicy {
  keyFn?: unknown;
  read?: unknown;
  merge?: unknown;
  /** From 4.3 on. */
  scalar?: unknown;
}

export interface FieldRead {
  fieldName?: string;
  field?: FieldNode;
  variables?: Data;
  from?: unknown;
}

export interface Policies {
  config: { dataIdFromObject?: unknown };
  rootIdsByTypename: Record<string, string | undefined>;
  rootTypenamesById: Record<string, string | undefined>;
  fuzzySubtypes: Map<string, RegExp>;
  addTypePolicies(policies: object): void;
  addPossibleTypes(types: object): void;
  getTypePolicy(typename: string): FieldPolicy & { fields: Record<string, FieldPolicy | undefined> };
  getStoreFieldName(field: FieldRead & { typename?: string }): string;
  fragmentMatches(fragment: InlineFragmentNode | FragmentDefinitionNode, typename?: string): boolean;
  readField(field: FieldRead, context: Context): unknown;
  runMergeFunction(existing: unknown, incoming: unknown, due: MergeTree["info"], context: Context): unknown;
  identify(result: Data, details: object): [id?: string, keyFields?: Data];
}

/** What one read or write carries to each of its steps. */
export interface Context {
  store: Store;
  variables: Data;
  /** The variables, as a key. */
  varString: string;
  fragmentMap: Record<string, FragmentDefinitionNode | undefined>;
}

export interface ReadContext extends Context {
  query: DocumentNode;
  /** Apollo 3. */
  canonizeResults?: boolean;
}

export interface ObjectRead {
  selectionSet: SelectionSetNode;
  objectOrReference: unknown;
  context: ReadContext;
}

export interface ListRead {
  field: FieldNode;
  array: unknown[];
  context: ReadContext;
}

export interface QueryRead {
  store: Store;
  query: DocumentNode;
  variables?: Data;
  rootId?: string;
  returnPartialData?: boolean;
}

export interface StoreReader {
  config: { addTypename?: boolean };
  executeSelectionSet: Memoised & {
    (read: ObjectRead): object;
    /** The remembered result, if it still holds. Only Apollo 3 passes the last argument. */
    peek(
      set: SelectionSetNode,
      value: unknown,
      context: ReadContext,
      isCanonized?: boolean,
    ): object | undefined;
  };
  executeSubSelectedArray: Memoised & ((read: ListRead) => object);
  execSelectionSetImpl(read: ObjectRead): { missing?: MissingTree };
  execSubSelectedArrayImpl(read: ListRead): object;
  diffQueryAgainstStore(read: QueryRead): Diff;
  isFresh(result: object, parent: Reference, selectionSet: SelectionSetNode, context: Context): boolean;
  /** Apollo 3. */
  canon?: { empty: Data };
  /** From 4.3 on. */
  prunePartialBoundaries?: unknown;
}

/** Where in a written value `merge` functions are due. */
export interface MergeTree {
  map: Map<string | number, MergeTree>;
  info?: { field: FieldNode; typename: string; merge: unknown; path?: unknown[] };
}

export interface StagedEntity {
  storeObject: Data;
  mergeTree: MergeTree | undefined;
  fieldNodeSet: Set<FieldNode>;
}

export interface WriteContext extends Context {
  written: Record<string, SelectionSetNode[] | undefined>;
  incomingById: Map<string, StagedEntity>;
  flavors: Map<string, WriteContext>;
  merge(existing: Data, incoming: Data): Data;
  /** From 4.1 on. A symbol key holds the progress of `@stream`. */
  extensions?: object;
  /** From 4.3 on. */
  isDeferPending?: unknown;
}

export interface ObjectWrite {
  dataId?: string;
  result: unknown;
  selectionSet: SelectionSetNode;
  mergeTree: MergeTree;
  context: WriteContext;
  path?: unknown[];
}

export interface StoreWriter {
  reader: StoreReader;
  fragments?: unknown;
  writeToStore(store: Store, write: { query: DocumentNode; variables?: Data }): unknown;
  processSelectionSet(write: ObjectWrite): unknown;
  processFieldValue(value: unknown, field: FieldNode): unknown;
}

export interface Cache {
  config: {
    resultCaching?: boolean;
    /** From 4.3 on. */
    scalars?: unknown;
    fragments?: { lookup(name: string): FragmentDefinitionNode | null };
  };
  policies: Policies;
  txCount: number;
  watches: Set<Watch>;
  data: Store;
  optimisticData: Store;
  storeReader: StoreReader;
  storeWriter: StoreWriter;
  getFragmentDoc: Memoised;
  maybeBroadcastWatch: Memoised & { (watch: Watch): void; dirty(watch: Watch): void };
  broadcastWatch(watch: Watch, options?: BroadcastOptions): void;
  broadcastWatches(options?: BroadcastOptions): void;
  resetResultCache(): void;
  transformDocument(document: DocumentNode): DocumentNode;
  /** From 4.3 on. */
  serializeVariables?(query: DocumentNode, variables: Data | undefined): Data | undefined;
  write(options: { dataId: string; query: DocumentNode; result: object }): unknown;
  watch(watch: Watch): () => void;
  diff(options: Omit<QueryRead, "store"> & { optimistic: boolean }): Diff;
}
