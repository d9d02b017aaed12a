import { accelerationOf, installOnce } from "../acceleration.js";
import { checkedCache, type InMemoryCacheLike } from "../argument.js";
import type { AccelerateOptions } from "../options.js";
import type { Difference } from "./difference.js";
import { Verifier } from "./verifier.js";

export interface VerifyingOptions extends AccelerateOptions {
  /** Called for each difference. By default the first one goes to `console.error`. */
  onDifference?(difference: Difference): void;
}

function logFirst(): (difference: Difference) => void {
  let hasLogged = false;
  return (difference) => {
    if (!hasLogged) console.error(difference.message, difference);
    hasLogged = true;
  };
}

/** On the cache, so that our other build finds it too. */
const VERIFIED = /* @__PURE__ */ Symbol.for("gql-aot.verified");

export function installVerifier(cache: object, options: VerifyingOptions): void {
  const report = options.onDifference ?? logFirst();
  installOnce(cache, options, (apollo, layers, followsDataMasking) =>
    new Verifier(apollo, report).install(layers, followsDataMasking),
  );
  Object.defineProperty(cache, VERIFIED, { value: true });
}

/**
 * In place of `accelerate`: the cache goes on giving Apollo's own answers, and checks that an accelerated one would
 * give the same. A later call of either function changes nothing.
 */
export function verify<Cache extends InMemoryCacheLike>(cache: Cache, options?: VerifyingOptions): Cache {
  const checked = checkedCache(cache, "verify");
  if (accelerationOf(checked) && !(VERIFIED in checked)) {
    throw new Error(
      "gql-aot: this cache is already accelerated. Use verify() in place of accelerate(), not after it.",
    );
  }
  installVerifier(checked, options ?? {});
  return cache;
}
