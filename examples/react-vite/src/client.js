import { ApolloClient, HttpLink, InMemoryCache } from "@apollo/client";
import { cacheSizes } from "@apollo/client/utilities";
import { SkipMaskCache } from "gql-aot/apollo";
import { fragments } from "./fragments.js";

// InMemoryCache slows sharply once a list outgrows its memo limits. Lifting them shows it at its best.
for (const memo of ["maybeBroadcastWatch", "executeSelectionSet", "executeSubSelectedArray"]) {
  cacheSizes[`inMemoryCache.${memo}`] = 1_000_000;
}

/** The only thing that the switch changes. */
export const CACHES = { InMemoryCache, SkipMaskCache };

export const createClient = (cacheName) =>
  new ApolloClient({ cache: new CACHES[cacheName]({ fragments }), link: new HttpLink({ uri: "/graphql" }) });
