// Each copy of Prisma has its own classes for these, so they are known by their methods. No value
// that a client sends has a method.

interface Marker {
  ifUndefined?: unknown;
  _getNamespace?: unknown;
  _getName(): string;
}

/** Whether a value is `Prisma.skip`. */
export function isSkip(value: unknown): boolean {
  return typeof (value as Marker | null | undefined)?.ifUndefined === "function";
}

/** `DbNull`, `JsonNull` or `AnyNull`, if the value is one of Prisma's nulls. */
export function nullNameOf(value: unknown): string | undefined {
  const marker = value as Marker | null | undefined;
  return typeof marker?._getNamespace === "function" ? marker._getName() : undefined;
}
