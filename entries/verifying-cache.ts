import { accelerationOf } from "../cache/acceleration.js";
import { installVerifier, type VerifyingOptions } from "../cache/diagnostics/verify.js";
import type { InMemoryCache, InMemoryCacheConfig } from "./apollo-client.js";
import { type CacheClass, subclass, type WithOptions } from "./cache-class.js";
import { ImportedCache } from "./second-copy.js";

export type VerifyingCacheConfig = InMemoryCacheConfig & VerifyingOptions;

function install(cache: object, options: VerifyingOptions): void {
  if (accelerationOf(cache)) {
    throw new Error("gql-aot: use withVerification in place of withSkipMask, not on top of it.");
  }
  installVerifier(cache, options);
}

/** A subclass of `Base` whose caches are in the verifying mode. */
export const withVerification = <Base extends CacheClass>(Base: Base): WithOptions<Base, VerifyingOptions> =>
  subclass<Base, VerifyingOptions>(Base, "VerifyingCache", install);

export const VerifyingCache: WithOptions<typeof InMemoryCache, VerifyingOptions> =
  /* @__PURE__ */ withVerification(ImportedCache);
export type VerifyingCache = InMemoryCache;
