export type Fields = Readonly<Record<string, unknown>>;

export const isObject = (value: unknown): value is Fields =>
  typeof value === "object" && value !== null && !Array.isArray(value);

/** Follows own properties only, so that an argument named `constructor` is absent until it is given. */
export function valueAt(value: unknown, path: readonly (string | number)[]): unknown {
  for (const step of path) value = value ? Object.getOwnPropertyDescriptor(value, step)?.value : undefined;
  return value;
}

/** JSON that does not depend on the order of object keys. */
export const stableJson = (value: unknown): string =>
  JSON.stringify(value, (_key, child: unknown) =>
    isObject(child) ? Object.fromEntries(Object.entries(child).sort(([a], [b]) => (a < b ? -1 : 1))) : child,
  );
