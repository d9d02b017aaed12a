type Method = (...args: never[]) => unknown;
type Of<Target, Name extends keyof Target> = Extract<Target[Name], Method>;

/**
 * Replaces a method of one object. The replacement gets the method that it stands in for, which is looked up on each
 * call if it is inherited, so that a tool which wraps the prototype later still sees its calls.
 */
export function around<Target extends object, Name extends keyof Target>(
  target: Target,
  name: Name,
  replacement: (
    this: Target,
    original: (...args: Parameters<Of<Target, Name>>) => ReturnType<Of<Target, Name>>,
    ...args: Parameters<Of<Target, Name>>
  ) => ReturnType<Of<Target, Name>>,
): void {
  const owner: Target = hasOwn(target, name) ? { [name]: target[name] } : Object.getPrototypeOf(target);
  target[name] = function (this: Target, ...args: Parameters<Of<Target, Name>>) {
    // `this` may be a framework's proxy for the target.
    const original = (...passed: unknown[]): never =>
      Reflect.apply(owner[name] as Method, this, passed) as never;
    return replacement.call(this, original, ...args);
  } as Target[Name];
}

export const hasOwn = (target: object, key: PropertyKey): boolean =>
  Object.prototype.hasOwnProperty.call(target, key);

export const hasMethods = (target: object | undefined, ...names: string[]): boolean =>
  names.every((name) => typeof (target as Record<string, unknown> | undefined)?.[name] === "function");
