/**
 * The message of a caught value. It falls back to the code, since a refused connection has no
 * message.
 */
export function messageOf(error: unknown): string {
  if (!(error instanceof Error)) return String(error);
  return error.message || ("code" in error ? String(error.code) : error.name);
}
