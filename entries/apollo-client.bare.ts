// Names Apollo's folder as an app does, so that the host picks the same build for both.
import { ApolloClient, ApolloLink, InMemoryCache, Observable, ObservableQuery } from "@apollo/client/core";

export type { InMemoryCacheConfig } from "@apollo/client/core";
export { InMemoryCache };

export type Link = ApolloLink;

const imported = { ApolloClient, ApolloLink, InMemoryCache, Observable, ObservableQuery };

export const core = (): typeof imported => imported;
