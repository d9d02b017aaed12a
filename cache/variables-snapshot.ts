// Apps change a query's variables in place, as a form's model does. A snapshot shows whether that may have happened.
import type { Data } from "../internals/index.js";
import { isPlain } from "./same-result.js";

/** Variables can be cyclic. */
const MAX_DEPTH = 16;

/** Stands for what cannot be copied, such as a date, and matches nothing. */
const UNKNOWN = {};

class Snapshot {
  constructor(
    readonly keys: string[],
    readonly values: unknown[],
  ) {}
}

const isData = (value: unknown): value is Data => isPlain(value) || Array.isArray(value);

export function snapshotOf(value: unknown, depth = 0): unknown {
  if (typeof value !== "object" || !value) return value;
  if (!isData(value) || depth === MAX_DEPTH) return UNKNOWN;
  const keys = Object.keys(value);
  return new Snapshot(
    keys,
    keys.map((key) => snapshotOf(value[key], depth + 1)),
  );
}

export function matchesSnapshot(value: unknown, snapshot: unknown): boolean {
  if (!(snapshot instanceof Snapshot)) return value === snapshot;
  if (!isData(value)) return false;
  let index = 0;
  for (const key in value) {
    if (key !== snapshot.keys[index] || !matchesSnapshot(value[key], snapshot.values[index++])) return false;
  }
  return index === snapshot.keys.length;
}
