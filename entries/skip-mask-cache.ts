import { installOnce } from "../cache/acceleration.js";
import type { AccelerateOptions as SkipMaskOptions, Layers } from "../cache/options.js";
import type { InMemoryCache, InMemoryCacheConfig } from "./apollo-client.js";
import { type CacheClass, subclass, type WithOptions } from "./cache-class.js";
import { ImportedCache } from "./second-copy.js";

export type { Layers as SkipMaskLayers, SkipMaskOptions };

export type SkipMaskCacheConfig = InMemoryCacheConfig & SkipMaskOptions;

export type WithSkipMask<Base extends CacheClass> = WithOptions<Base, SkipMaskOptions>;

/** A subclass of `Base` whose caches are accelerated. */
export const withSkipMask = <Base extends CacheClass>(Base: Base): WithSkipMask<Base> =>
  subclass<Base, SkipMaskOptions>(Base, "SkipMaskCache", installOnce);

export const SkipMaskCache: WithSkipMask<typeof InMemoryCache> = /* @__PURE__ */ withSkipMask(ImportedCache);
export type SkipMaskCache = InMemoryCache;
