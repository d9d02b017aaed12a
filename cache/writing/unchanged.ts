import type { Data } from "../../internals/index.js";

/** Deeper values, which may be cyclic, are left to Apollo's `equal`. */
const MAX_DEPTH = 8;

function isRecord(value: unknown): value is Data {
  if (typeof value !== "object" || value === null) return false;
  const prototype: unknown = Object.getPrototypeOf(value);
  return prototype === null || prototype === Object.prototype;
}

function isSurelyEqual(a: unknown, b: unknown, depth: number): boolean {
  const isSameKind = Array.isArray(a)
    ? Array.isArray(b) && a.length === b.length
    : isRecord(a) && isRecord(b);
  if (!isSameKind || depth === MAX_DEPTH) return false;
  // A `merge` function may keep properties on a list, so a list is compared by its keys too.
  return (
    Object.keys(a as Data).length === Object.keys(b as Data).length &&
    holdsAll(a as Data, b as Data, depth + 1)
  );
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
