// The private members of ObservableQuery that fetchMore needs. Apollo Client 3.9 to 4 have them.
import type { InMemoryCache } from "@apollo/client";
import type { DocumentNode } from "graphql";

export interface Internals {
  queryManager: {
    cache: InMemoryCache;
    transform(document: DocumentNode): DocumentNode;
    getDocumentInfo(document: DocumentNode): { hasClientExports: boolean; hasForcedResolvers: boolean };
    broadcastQueries(): void;
  };
  /** From 3.12 on. */
  maskResult?<Result>(result: Result): Result;
}

/** Nothing if they are not as expected, or if the cache is no InMemoryCache. */
export function internalsOf(observable: object): Internals | undefined {
  const { queryManager: manager } = observable as Partial<Internals>;
  const members = [manager?.transform, manager?.getDocumentInfo, manager?.broadcastQueries];
  return members.every(Boolean) && manager?.cache?.policies ? (observable as Internals) : undefined;
}

/** Apollo Client 3 puts the network status in its results, and 4 does not. */
export const statusFields = (observable: object): object =>
  "queryId" in observable ? { loading: false, networkStatus: 7 } : {};
