import { ApolloClient, ApolloLink, HttpLink, InMemoryCache } from "@apollo/client";
import { cacheSizes } from "@apollo/client/utilities";
import { accelerate } from "gql-aot/cache";
import { tap } from "rxjs";
import { fragments } from "./fragments.js";
import { meter } from "./meter.js";

// InMemoryCache slows sharply once a list outgrows its memo limits. Lifting them shows it at its best.
for (const memo of ["maybeBroadcastWatch", "executeSelectionSet", "executeSubSelectedArray"]) {
  cacheSizes[`inMemoryCache.${memo}`] = 1_000_000;
}

/** The only thing that the cache switch changes. */
export const CACHES = {
  InMemoryCache: () => new InMemoryCache({ fragments }),
  Accelerated: () => accelerate(new InMemoryCache({ fragments })),
};

const timing = new ApolloLink((operation, forward) => forward(operation).pipe(tap(meter.responded)));

export const createClient = (cacheName) =>
  new ApolloClient({
    cache: CACHES[cacheName](),
    link: timing.concat(new HttpLink({ uri: "/graphql" })),
  });
