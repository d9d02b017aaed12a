import { equal } from "@wry/equality";
import type { Data } from "../internals/index.js";

/** Scalars can be cyclic, which `equal` copes with. */
const MAX_DEPTH = 32;

export const isPlain = (value: unknown): value is Data =>
  typeof value === "object" && value !== null && Object.getPrototypeOf(value) === Object.prototype;

/**
 * Apollo's `equal`, for two results that share most of their objects. `equal` lists the keys of every list on the way
 * to a change, so this goes to the first child that is another object and looks there first.
 */
export const sameResult = (a: unknown, b: unknown): boolean => !differsAtFirstChange(a, b, 0) && equal(a, b);

function differsAtFirstChange(a: unknown, b: unknown, depth: number): boolean {
  if (depth === MAX_DEPTH) return false;
  if (Array.isArray(a) && Array.isArray(b)) {
    if (a.length !== b.length) return true;
    const index = firstChangedIndex(a, b);
    return index >= 0 && differsAtFirstChange(a[index], b[index], depth + 1);
  }
  if (isPlain(a) && isPlain(b)) {
    const key = Object.keys(a).find((candidate) => a[candidate] !== b[candidate]);
    return key !== undefined && differsAtFirstChange(a[key], b[key], depth + 1);
  }
  return !equal(a, b);
}

function firstChangedIndex(a: unknown[], b: unknown[]): number {
  for (let index = 0; index < a.length; index++) {
    // Unlike `===`, this need not look into an object to find that it is itself.
    if (!Object.is(a[index], b[index])) return index;
  }
  return -1;
}
