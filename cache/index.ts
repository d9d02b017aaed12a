// `gql-aot/cache`. Nothing that it loads imports Apollo Client, so it cannot bring a second copy into an app.
import { installOnce } from "./acceleration.js";
import { checkedCache, type InMemoryCacheLike } from "./argument.js";
import type { AccelerateOptions } from "./options.js";

export type { InMemoryCacheLike };
export type { AccelerateOptions, Layers } from "./options.js";

/**
 * Makes an `InMemoryCache`, or one of a subclass, write, read and update faster, and returns it. The cache may hold
 * data, but nothing may be watching it yet. A second call changes nothing.
 */
export function accelerate<Cache extends InMemoryCacheLike>(
  cache: Cache,
  options?: AccelerateOptions,
): Cache {
  installOnce(checkedCache(cache, "accelerate"), options ?? {});
  return cache;
}
