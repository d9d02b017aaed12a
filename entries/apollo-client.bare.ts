// Names Apollo's folders as an app does, so that the host picks the same build for both.
import { ApolloClient, ApolloLink, Observable, ObservableQuery } from "@apollo/client/core";
// In version 4, a test's mock of "@apollo/client" replaces the core too.
import { InMemoryCache } from "@apollo/client/cache";

export type { InMemoryCacheConfig } from "@apollo/client/core";
export { InMemoryCache };

export type Link = ApolloLink;

const imported = { ApolloClient, ApolloLink, InMemoryCache, Observable, ObservableQuery };

export const core = (): typeof imported => imported;
