/** A bad value as an error shows it: quoted, and cut short if it is long. */
export function describe(value: unknown): string {
  const text =
    typeof value === "bigint" ? String(value) : (JSON.stringify(value) as string | undefined);
  return text && text.length > 60 ? `${text.slice(0, 60)}…` : String(text);
}
