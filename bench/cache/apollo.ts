// The production build of the Apollo Client that APOLLO names (3 or 4), and the two caches to race on it.
import { createRequire } from "node:module";
import type * as Core from "@apollo/client";
import type { InMemoryCache, InMemoryCacheConfig } from "@apollo/client";
import type * as Utilities from "@apollo/client/utilities";

const require = createRequire(import.meta.url);
const isVersion3 = process.env.APOLLO === "3";
Object.assign(globalThis, { __DEV__: false });

export const core: typeof Core = isVersion3
  ? require("apollo-client-3/core")
  : await import("@apollo/client");
export const utilities: typeof Utilities = isVersion3
  ? require("apollo-client-3/utilities")
  : await import("@apollo/client/utilities");

const built = "gql-aot/cache";
const { accelerate } = (await import(built)) as typeof import("../../cache/index.js");

const LIMITS = ["maybeBroadcastWatch", "executeSelectionSet", "executeSubSelectedArray"] as const;

export const SIDES = ["ours", "peer"] as const;
export type Side = (typeof SIDES)[number];

export const both = <Value>(make: (side: Side) => Value): Record<Side, Value> => ({
  ours: make("ours"),
  peer: make("peer"),
});

/** Ours keeps Apollo's default memo limits. The peer's are lifted. */
export function createCache(side: Side, config: InMemoryCacheConfig = {}): InMemoryCache {
  if (side === "ours") return accelerate(new core.InMemoryCache(config));
  for (const name of LIMITS) utilities.cacheSizes[`inMemoryCache.${name}`] = 10_000_000;
  const cache = new core.InMemoryCache(config);
  for (const name of LIMITS) delete utilities.cacheSizes[`inMemoryCache.${name}`];
  return cache;
}

/** A link that answers in a microtask. */
export const linkTo = (respond: (operation: Core.ApolloLink.Operation) => object): Core.ApolloLink =>
  new core.ApolloLink(
    (operation) =>
      new core.Observable((observer) => {
        queueMicrotask(() => {
          observer.next({ data: respond(operation) as Record<string, unknown> });
          observer.complete();
        });
      }),
  );
