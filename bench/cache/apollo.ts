// The Apollo Client that APOLLO names (3 or 4), for production unless APOLLO_MODE says otherwise, and the two caches to race on it.
import { createRequire } from "node:module";
import type * as Core from "@apollo/client";
import type { InMemoryCache, InMemoryCacheConfig } from "@apollo/client";
import type * as Hooks from "@apollo/client/react";
import type * as Utilities from "@apollo/client/utilities";

const require = createRequire(import.meta.url);
const isVersion3 = process.env.APOLLO === "3";
Object.assign(globalThis, { __DEV__: process.env.APOLLO_MODE === "development" });

export const core: typeof Core = isVersion3
  ? require("apollo-client-3/core")
  : await import("@apollo/client");
export const utilities: typeof Utilities = isVersion3
  ? require("apollo-client-3/utilities")
  : await import("@apollo/client/utilities");

export const loadHooks = async (): Promise<typeof Hooks> =>
  isVersion3 ? require("apollo-client-3/react") : import("@apollo/client/react");

/** What a client needs in order to understand `@defer`. */
export const deferOptions: object = isVersion3
  ? {}
  : { incrementalHandler: new (await import("@apollo/client/incremental")).Defer20220824Handler() };

const built = "gql-aot/cache";
const { accelerate } = (await import(built)) as typeof import("../../cache/index.js");

const LIMITS = [
  "inMemoryCache.maybeBroadcastWatch",
  "inMemoryCache.executeSelectionSet",
  "inMemoryCache.executeSubSelectedArray",
] as const;

export const SIDES = ["ours", "peer"] as const;
export type Side = (typeof SIDES)[number];

export const both = <Value>(make: (side: Side) => Value): Record<Side, Value> => ({
  ours: make("ours"),
  peer: make("peer"),
});

/** Ours keeps Apollo's default memo limits. The peer's are lifted. */
export function createCache(side: Side, config: InMemoryCacheConfig = {}): InMemoryCache {
  // They stay as they are until the next cache is made, since `restore` reads them again.
  for (const name of LIMITS) utilities.cacheSizes[name] = side === "ours" ? undefined : 10_000_000;
  const cache = new core.InMemoryCache(config);
  return side === "ours" ? accelerate(cache) : cache;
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
