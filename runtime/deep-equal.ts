const tagOf = (value: object): string => Object.prototype.toString.call(value);
const definedKeys = (value: Record<string, unknown>): string[] =>
  Object.keys(value).filter((key) => value[key] !== undefined);

/**
 * Equality of a field's values. Custom scalars can be anything, even cyclic, so objects whose content cannot be seen
 * count as different: a needless update is safer than a missed one.
 */
export function deepEqual(a: unknown, b: unknown, assumed?: Map<object, Set<object>>): boolean {
  if (a === b || (a !== a && b !== b)) return true;
  if (!a || !b || typeof a !== "object" || typeof b !== "object" || tagOf(a) !== tagOf(b)) return false;
  if (a instanceof Date) return Object.is(+a, +b);

  const pairs = assumed || new Map<object, Set<object>>();
  const partners = pairs.get(a) || new Set<object>();
  if (partners.has(b)) return true;
  pairs.set(a, partners.add(b));

  if (a instanceof Map || a instanceof Set) return deepEqual([...a], [...(b as typeof a)], pairs);
  if (Array.isArray(a) ? a.length !== (b as unknown[]).length : tagOf(a) !== "[object Object]") return false;
  const [left, right] = [a, b] as [Record<string, unknown>, Record<string, unknown>];
  const keys = definedKeys(left);
  return (
    keys.length === definedKeys(right).length &&
    keys.every(
      (key) => Object.prototype.hasOwnProperty.call(right, key) && deepEqual(left[key], right[key], pairs),
    )
  );
}
