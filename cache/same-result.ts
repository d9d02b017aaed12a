// Apollo's `equal`, for results that share most of their objects. `equal` itself lists the keys of every list on its way,
// and notes each pair of objects that it meets.
import { equal } from "@wry/equality";
import type { Data } from "../internals/index.js";

export const isPlain = (value: unknown): value is Data =>
  typeof value === "object" && value !== null && Object.getPrototypeOf(value) === Object.prototype;

/** Whether two objects or lists hold the very same values. */
export function haveSameValues(a: Data, b: Data): boolean {
  for (const key in a) if (a[key] !== b[key]) return false;
  return Object.keys(a).length === Object.keys(b).length;
}

class Comparison {
  /** The pairs that have been met. One that is met again counts as equal: if it is not, the comparison fails anyway. */
  private readonly met = new Map<object, object>();
  /** From then on, what is found equal may rest on a pair that turns out not to be, and is not remembered. */
  private hasMetCycle = false;

  /** @param known For an object on the right, the one on the left that it was last found to equal. */
  constructor(private readonly known?: WeakMap<object, object>) {}

  isEqual(a: unknown, b: unknown): boolean {
    if (a === b) return true;
    if (typeof a !== "object" || typeof b !== "object" || !a || !b) return equal(a, b);
    if (this.known?.get(b) === a) return true;
    const partner = this.met.get(b);
    if (partner) {
      // A pair that had been found equal would be known by now.
      this.hasMetCycle = true;
      return partner === a || equal(a, b);
    }
    this.met.set(b, a);
    const isEqual =
      Array.isArray(a) && Array.isArray(b) ? this.haveEqualItems(a, b) : this.haveEqualFields(a, b);
    if (isEqual && !this.hasMetCycle) this.known?.set(b, a);
    return isEqual;
  }

  private haveEqualItems(a: unknown[], b: unknown[]): boolean {
    if (a.length !== b.length) return false;
    for (let index = 0; index < a.length; index++) {
      // Unlike `===`, this need not look into an object to find that it is itself.
      if (!Object.is(a[index], b[index]) && !this.isEqual(a[index], b[index])) return false;
    }
    // A list may have properties beside its items.
    return (Object.keys(a).length === a.length && Object.keys(b).length === b.length) || equal(a, b);
  }

  private haveEqualFields(a: object, b: object): boolean {
    if (!isPlain(a) || !isPlain(b)) return equal(a, b);
    let count = 0;
    for (const key in a) {
      // `equal` passes over the keys whose value is undefined.
      if (a[key] === undefined) continue;
      if (!this.isEqual(a[key], b[key])) return false;
      count++;
    }
    return count === Object.keys(b).length || equal(a, b);
  }
}

export const sameResult = (a: unknown, b: unknown): boolean => new Comparison().isEqual(a, b);

const equalPairs = /* @__PURE__ */ new WeakMap<object, object>();

/**
 * For an optimistic and a base read of one query. The two share no object, but each shares most of its objects with the
 * read before it, so only the pairs that are new have to be compared.
 */
export const equalReads = (optimistic: unknown, base: unknown): boolean =>
  new Comparison(equalPairs).isEqual(optimistic, base);
