type Arguments<Method> = Method extends (...args: infer List) => unknown ? List : never;

/** Replaces a method of one object. The replacement gets a function that makes the original call. */
export function around<Target, Name extends keyof Target>(
  target: Target,
  name: Name,
  replacement: (proceed: () => unknown, ...args: Arguments<Target[Name]>) => unknown,
): void {
  const original = target[name] as (...args: unknown[]) => unknown;
  target[name] = ((...args: Arguments<Target[Name]>) =>
    replacement(() => original.apply(target, args), ...args)) as Target[Name];
}
