import type { Data } from "../internals/index.js";

/** Deeper values, which may be cyclic, are left to Apollo's `equal`. */
const MAX_DEPTH = 8;

function isRecord(value: unknown): value is Data {
  if (typeof value !== "object" || value === null) return false;
  const prototype: unknown = Object.getPrototypeOf(value);
  return prototype === null || prototype === Object.prototype;
}

function isSurelyEqual(a: unknown, b: unknown, depth: number): boolean {
  if (depth === MAX_DEPTH) return false;
  if (!Array.isArray(a) || !Array.isArray(b)) {
    return isRecord(a) && isRecord(b) && Object.keys(a).length === Object.keys(b).length && holdsAll(a, b, depth + 1);
  }
  if (a.length !== b.length) return false;
  for (let index = 0; index < a.length; index++) {
    if (a[index] !== b[index] && !isSurelyEqual(a[index], b[index], depth + 1)) return false;
  }
  return true;
}

/** Whether `existing` surely has each field of `incoming`, with an equal value. */
export function holdsAll(existing: Data, incoming: Data, depth = 0): boolean {
  for (const key in incoming) {
    const value = incoming[key];
    if (value === undefined) return false;
    if (existing[key] !== value && !isSurelyEqual(existing[key], value, depth)) return false;
  }
  return true;
}
