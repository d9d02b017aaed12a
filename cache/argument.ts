// Checks what an app passes to `accelerate` and `verify`, before anything is changed.
import { hasWatches, isInMemoryCache, isInTransaction, unproxiedCache } from "../internals/index.js";
import { accelerationOf } from "./acceleration.js";

/** What tells an `InMemoryCache` from other caches, in any version. Apollo's own type would have to be imported. */
export interface InMemoryCacheLike {
  policies: object;
  gc(): unknown;
}

function hintFor(value: unknown): string {
  if (typeof value === "function") return " It was given a class or function: pass an instance.";
  const isClient = isInMemoryCache((value as { cache?: unknown } | null | undefined)?.cache);
  return isClient ? " It was given an object that holds one, such as a client: pass the cache." : "";
}

function whyTooLate(cache: object): string | undefined {
  if (hasWatches(cache)) return "queries are already watching it";
  if (isInTransaction(cache)) return "it is in the middle of an update";
  return Object.isExtensible(cache) ? undefined : "it is frozen or sealed";
}

/** The object to install the layers on. `name` is the function that the app called. */
export function checkedCache(value: unknown, name: string): object {
  const usage = `${name}(new InMemoryCache(config))`;
  if (!isInMemoryCache(value)) {
    throw new TypeError(
      `gql-aot: ${name}() takes an InMemoryCache of Apollo Client 3 or 4, as in ${usage}.${hintFor(value)}`,
    );
  }
  const cache = unproxiedCache(value);
  const reason = accelerationOf(cache) ? undefined : whyTooLate(cache);
  if (reason) {
    throw new Error(
      `gql-aot: it is too late to ${name} this cache, as ${reason}. Do so where it is made: ${usage}.`,
    );
  }
  return cache;
}
