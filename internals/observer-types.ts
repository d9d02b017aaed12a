// The shapes that this folder expects of `ObservableQuery` from Apollo Client 3.13.7 on.
import type { DocumentNode } from "graphql";
import type { Data, Diff } from "./types.js";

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
  options: { query: DocumentNode; fetchPolicy: string; nextFetchPolicy?: unknown; pollInterval?: number };
  pollingInfo?: { interval: number };
  queryManager: QueryManager;
  dirty: boolean;
  reobserve?: unknown;
  hasObservers(): boolean;
  notify(...args: unknown[]): void;
  applyNextFetchPolicy(reason: "after-fetch", options: ObservableQuery["options"]): void;
  scheduleNotify(): void;
  resetNotifications(): void;
  // Apollo 4
  subject: { hasError: boolean; getValue(): Held };
  activeOperations: Set<unknown>;
  lastMissing?: unknown;
  getCacheDiff(options?: { optimistic?: boolean }): Diff;
  /** From 4.3 on. */
  deliverCacheDiff?: unknown;
  stableLastResult?: unknown;
  getCurrentResult(): Held["result"];
  subscribe(next: () => unknown): { unsubscribe(): void };
  // Apollo 3
  last?: Held;
  queryInfo?: QueryInfo;
  waitForOwnResult?: boolean;
  isDifferentFromLastResult(result: Held["result"], variables?: Data): boolean;
  reportResult(result: Held["result"], variables: Data): void;
}

export interface QueryManager {
  dataMasking: boolean;
  assumeImmutableResults: boolean;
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
