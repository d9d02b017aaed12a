// What Apollo's own hooks know of a client and its watched queries, beyond their public interface.
import type { DocumentNode } from "graphql";
import type { QueryManager } from "./observer-types.js";
import type { Data } from "./types.js";

interface Subscription {
  unsubscribe(): void;
}

interface Subscribable<Result> {
  subscribe(observer: { next(result: Result): void; error(error: Error): void }): Subscription;
  /** Apollo 3. */
  resubscribeAfterError?: Subscribable<Result>["subscribe"];
}

/** An error ends a subscription in Apollo 3, and so the query. Like `useQuery`, this subscribes again without a fetch. */
export function subscribeThroughErrors<Result>(
  query: object,
  next: (result: Result) => void,
  onError: (error: Error) => void,
): () => void {
  const source = query as Subscribable<Result>;
  const observer = {
    next,
    error(error: Error): void {
      subscription = source.resubscribeAfterError?.(observer) ?? subscription;
      onError(error);
    },
  };
  let subscription = source.subscribe(observer);
  return () => subscription.unsubscribe();
}

/** The query's variables, with those that `@export` gave. Apollo 4 before 4.3 does not keep those. */
export function resolvedVariables(query: object): Data | undefined {
  const { queryInfo, variables } = query as { queryInfo?: { variables?: Data }; variables?: Data };
  return queryInfo?.variables ?? variables;
}

/** Apollo 3 only. */
export const networkStatusOf = (query: object): number | undefined =>
  (query as { queryInfo?: { networkStatus?: number } }).queryInfo?.networkStatus;

const managerOf = (client: object): Partial<QueryManager> =>
  (client as { queryManager?: object }).queryManager ?? {};

/** Local resolvers that always run, or that supply variables, are run by a query and not by the cache. */
export function needsLocalResolvers(clientOrQuery: object, document: DocumentNode): boolean {
  const facts = managerOf(clientOrQuery).getDocumentInfo?.(document);
  return !!(facts?.hasClientExports || facts?.hasForcedResolvers);
}

/** The data as `dataMasking` lets the app see it. Apollo Client has that from 3.12 on. */
export const masked = (client: object, document: DocumentNode, data: unknown): unknown =>
  managerOf(client).maskOperation?.({ document, data }) ?? data;

/** On a server, and for `ssrForceFetchDelay`, a client takes from the cache what it would otherwise fetch. */
export function prefersCache(client: object): boolean {
  const flags = client as { prioritizeCacheValues?: boolean; disableNetworkFetches?: boolean };
  return flags.prioritizeCacheValues ?? !!flags.disableNetworkFetches;
}

/** Whether this value of Apollo's React context is from `getDataFromTree` or `prerenderStatic`. */
export const isPrerendering = (context: object): boolean =>
  "renderPromises" in context || Symbol.for("apollo.hook.wrappers") in context;
