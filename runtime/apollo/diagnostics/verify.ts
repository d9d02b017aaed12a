import { InMemoryCache, type InMemoryCacheConfig } from "@apollo/client/cache/index.js";
import { accelerate } from "../cache/accelerate.js";
import { type CacheClass, type WithOptions } from "../cache/class.js";
import { stockOf } from "../cache/internals/index.js";
import type { SkipMaskOptions } from "../cache/options.js";
import type { Difference } from "./difference.js";
import { Verifier } from "./verifier.js";

export interface VerifyingOptions extends SkipMaskOptions {
  /** Called for each difference. By default the first one goes to `console.error`. */
  onDifference?(difference: Difference): void;
}

export type VerifyingCacheConfig = InMemoryCacheConfig & VerifyingOptions;

function logFirst(): (difference: Difference) => void {
  let hasLogged = false;
  return (difference) => {
    if (!hasLogged) console.error(difference.message, difference);
    hasLogged = true;
  };
}

/** A subclass of `Base` that gives the app `Base`'s answers, and checks that `withSkipMask(Base)` would give the same. */
export function withVerification<Base extends CacheClass>(Base: Base): WithOptions<Base, VerifyingOptions> {
  stockOf(Base.prototype);
  return class VerifyingCache extends (Base as unknown as new (...args: unknown[]) => InMemoryCache) {
    constructor(...args: [VerifyingOptions?]) {
      super(...args);
      const options = args[0] ?? {};
      const report = options.onDifference ?? logFirst();
      const isFirst = accelerate(this, options, (apollo, layers, followsDataMasking) =>
        new Verifier(apollo, report).install(layers, followsDataMasking),
      );
      if (!isFirst)
        throw new Error("gql-aot: use withVerification in place of withSkipMask, not on top of it.");
    }
  } as unknown as WithOptions<Base, VerifyingOptions>;
}

export const VerifyingCache: WithOptions<typeof InMemoryCache, VerifyingOptions> =
  /* @__PURE__ */ withVerification(InMemoryCache);
export type VerifyingCache = InMemoryCache;
