import { InMemoryCache, type InMemoryCacheConfig } from "@apollo/client/cache/index.js";
import { accelerate } from "./accelerate.js";

export interface SkipMaskOptions {
  /** Follows the client's `dataMasking` by default. With `false`, only queries that hold `@nonreactive` are split. */
  dataMasking?: boolean;
}

export type SkipMaskCacheConfig = InMemoryCacheConfig & SkipMaskOptions;

type CacheClass = new (...args: never[]) => InMemoryCache;

/** `Base`, with `SkipMaskOptions` added to its first argument. */
export type WithSkipMask<Base extends CacheClass> = Base extends new (
  config: infer Config,
  ...rest: infer Rest
) => infer Cache
  ? Base & (new (config: NonNullable<Config> & SkipMaskOptions, ...rest: Rest) => Cache)
  : Base;

/** A subclass of `Base` that behaves the same, but whose cost for an edit does not grow with the size of a list. */
export function withSkipMask<Base extends CacheClass>(Base: Base): WithSkipMask<Base> {
  return class SkipMaskCache extends (Base as unknown as new (...args: unknown[]) => InMemoryCache) {
    constructor(...args: [SkipMaskOptions?]) {
      super(...args);
      accelerate(this, args[0]?.dataMasking !== false);
    }
  } as unknown as WithSkipMask<Base>;
}

export const SkipMaskCache: WithSkipMask<typeof InMemoryCache> = /* @__PURE__ */ withSkipMask(InMemoryCache);
export type SkipMaskCache = InMemoryCache;
