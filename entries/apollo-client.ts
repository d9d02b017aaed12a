// All that the entries take from Apollo Client's core. Version 3 has no export map, so Node needs the file's name.
import {
  ApolloClient,
  ApolloLink,
  InMemoryCache,
  Observable,
  ObservableQuery,
} from "@apollo/client/core/index.js";

export type { InMemoryCacheConfig } from "@apollo/client/core/index.js";
export { InMemoryCache };

export type Link = ApolloLink;

const imported = { ApolloClient, ApolloLink, InMemoryCache, Observable, ObservableQuery };

export const core = (): typeof imported => imported;
