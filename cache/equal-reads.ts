import { equal } from "@wry/equality";
import type { Data } from "../internals/index.js";
import { isPlain } from "./same-result.js";

/** For an object of a base read, the object of an optimistic read that it was last found to equal. */
const equals = /* @__PURE__ */ new WeakMap<object, object>();

/**
 * Apollo's `equal`, for an optimistic and a base read of one query. The two share no object, but each shares most of its
 * objects with the read before it, so only pairs that are new have to be compared.
 */
export function equalReads(optimistic: unknown, base: unknown, ancestors: object[] = []): boolean {
  if (optimistic === base) return true;
  if (typeof base !== "object" || !base) return equal(optimistic, base);
  if (optimistic && equals.get(base) === optimistic) return true;
  // Scalars can be cyclic, which `equal` copes with.
  if (ancestors.includes(base)) return equal(optimistic, base);
  ancestors.push(base);
  const isEqual = haveEqualChildren(optimistic, base, ancestors);
  ancestors.pop();
  if (isEqual) equals.set(base, optimistic as object);
  return isEqual;
}

function haveEqualChildren(a: unknown, b: object, ancestors: object[]): boolean {
  if (Array.isArray(a) && Array.isArray(b)) {
    return a.length === b.length && a.every((item, index) => equalReads(item, b[index], ancestors));
  }
  if (!isPlain(a) || !isPlain(b)) return equal(a, b);
  const keys = Object.keys(a);
  // `equal` passes over keys whose value is undefined.
  if (keys.length !== Object.keys(b).length || keys.some((key) => a[key] === undefined)) return equal(a, b);
  return keys.every((key) => equalReads(a[key], (b as Data)[key], ancestors));
}
