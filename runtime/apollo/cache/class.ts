import type { InMemoryCache } from "@apollo/client/cache/index.js";

export type CacheClass = new (...args: never[]) => InMemoryCache;

/** `Base`, with `Options` added to its first argument. */
export type WithOptions<Base extends CacheClass, Options> = Base extends new (
  config: infer Config,
  ...rest: infer Rest
) => infer Cache
  ? Base & (new (config: NonNullable<Config> & Options, ...rest: Rest) => Cache)
  : Base;
