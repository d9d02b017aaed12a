import { InMemoryCache, type InMemoryCacheConfig } from "@apollo/client/cache/index.js";
import { accelerate } from "./accelerate.js";
import type { CacheClass, WithOptions } from "./class.js";
import { stockOf } from "./internals/index.js";
import type { Layers, SkipMaskOptions } from "./options.js";

export type { Layers as SkipMaskLayers, SkipMaskOptions };

export type SkipMaskCacheConfig = InMemoryCacheConfig & SkipMaskOptions;

export type WithSkipMask<Base extends CacheClass> = WithOptions<Base, SkipMaskOptions>;

/** A subclass of `Base` that behaves the same, and writes, reads and updates faster. */
export function withSkipMask<Base extends CacheClass>(Base: Base): WithSkipMask<Base> {
  // Notes Apollo's methods now, so as to notice a tool that wraps them on the prototype later.
  stockOf(Base.prototype);
  return class SkipMaskCache extends (Base as unknown as new (...args: unknown[]) => InMemoryCache) {
    constructor(...args: [SkipMaskOptions?]) {
      super(...args);
      accelerate(this, args[0] ?? {});
    }
  } as unknown as WithSkipMask<Base>;
}

export const SkipMaskCache: WithSkipMask<typeof InMemoryCache> = /* @__PURE__ */ withSkipMask(InMemoryCache);
export type SkipMaskCache = InMemoryCache;
