// What `fetchMore` needs of the `QueryManager` behind a watched query. Apollo Client 3.9 to 4 have these members.
import type { DocumentNode } from "graphql";
import { hasMethods } from "./around.js";
import type { QueryManager } from "./observer-types.js";

export interface QueryRunner {
  /** An `InMemoryCache`. */
  cache: object;
  /** The document as the cache sees it. */
  transform(document: DocumentNode): DocumentNode;
  notifyQueries(): void;
  /** The result that Apollo's `fetchMore` would resolve with, had it fetched this data. */
  resultOf(data: unknown): object;
}

interface Observable {
  queryManager?: QueryManager & { cache?: { policies?: object }; broadcastQueries(): void };
  /** From 3.12 on. */
  maskResult?(result: object): object;
}

/** Apollo Client 3 puts the network status in its results, and 4 does not. */
export const statusFields = (observable: object): object =>
  "queryId" in observable ? { loading: false, networkStatus: 7 } : {};

/** Nothing if the members are not as expected, or if the cache is no `InMemoryCache`. */
export function runnerOf(observable: Observable & object): QueryRunner | undefined {
  const manager = observable.queryManager;
  if (!manager?.cache?.policies || !hasMethods(manager, "transform", "getDocumentInfo", "broadcastQueries")) {
    return undefined;
  }
  return {
    cache: manager.cache,
    transform: (document) => manager.transform(document),
    notifyQueries: () => manager.broadcastQueries(),
    resultOf(data) {
      const result = { data, ...statusFields(observable) };
      return observable.maskResult?.(result) ?? result;
    },
  };
}
