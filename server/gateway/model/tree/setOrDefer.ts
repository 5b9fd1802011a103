/**
 * Sets a property to what `read` gives. If that throws, so does reading the property: a stored
 * value that cannot be carried then fails only whoever asks for it, and not the row.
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
