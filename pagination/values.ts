export type Fields = Readonly<Record<string, unknown>>;

export type Path = readonly string[];

export const isObject = (value: unknown): value is Fields =>
  typeof value === "object" && value !== null && !Array.isArray(value);

export const hasOwn = (value: unknown, key: string | number): boolean =>
  !!value && Object.prototype.hasOwnProperty.call(value, key);

/** Follows own properties only, so that an argument named `constructor` is absent until it is given. */
export function valueAt(value: unknown, path: readonly (string | number)[]): unknown {
  for (const step of path) value = hasOwn(value, step) ? (value as Fields)[step] : undefined;
  return value;
}

/** A copy of `target` with `value` at the path. */
export function withValueAt(target: unknown, [step, ...rest]: Path, value: unknown): unknown {
  if (step === undefined) return value;
  return { ...(target as Fields), [step]: withValueAt(valueAt(target, [step]), rest, value) };
}

/** JSON that does not depend on the order of object keys. */
export const stableJson = (value: unknown): string =>
  JSON.stringify(value, (_key, child: unknown) =>
    isObject(child) ? Object.fromEntries(Object.entries(child).sort(([a], [b]) => (a < b ? -1 : 1))) : child,
  );

/** A copy that later changes to reactive variables do not reach. Class instances, such as dates, stay as they are. */
export function snapshot<Value>(value: Value): Value {
  if (Array.isArray(value)) return value.map(snapshot) as Value;
  if (!isObject(value) || ![Object.prototype, null].includes(Object.getPrototypeOf(value))) return value;
  return Object.fromEntries(Object.entries(value).map(([key, child]) => [key, snapshot(child)])) as Value;
}
