/**
 * Sets a property to the result of `read`. If that throws, the error is deferred until the property
 * is read, so that an unreadable stored value fails only its own field and not the row.
 */
export function setOrDefer(target: object, key: string | number, read: () => unknown): void {
  try {
    (target as Record<string, unknown>)[key] = read();
  } catch (error) {
    Object.defineProperty(target, key, {
      configurable: true,
      enumerable: true,
      get() {
        throw error;
      },
      set: (value: unknown) => Object.defineProperty(target, key, { value, writable: true }),
    });
  }
}
