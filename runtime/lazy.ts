export function once<T>(compute: () => T): () => T {
  let value: T | undefined;
  return () => (value ??= compute());
}

/** Turns an accessor into an ordinary property, unless the object is sealed or frozen. */
const settle = (object: object, key: PropertyKey, value: unknown): boolean =>
  Reflect.defineProperty(object, key, { value, writable: true });

/** Adds a property that is computed when it is first read, and is an ordinary one from then on. */
export function defineLazy<Key extends PropertyKey>(
  object: object,
  key: Key,
  read: (key: Key) => unknown,
): void {
  Object.defineProperty(object, key, {
    enumerable: true,
    configurable: true,
    get() {
      const value = read(key);
      read = () => value;
      // Through a proxy or a copied descriptor, the property on `object` may have been assigned by now.
      if (this === object) settle(object, key, value);
      return value;
    },
    set(value) {
      if (settle(this, key, value)) return;
      // `Object.isFrozen` would take a sealed array of accessors for a frozen one.
      const isFrozen = !Object.values(Object.getOwnPropertyDescriptors(this)).some(
        ({ writable }) => writable,
      );
      if (isFrozen) throw TypeError(`Cannot assign to read only property '${String(key)}'`);
      read = () => value;
    },
  });
}
