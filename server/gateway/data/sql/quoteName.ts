/** A name as an SQL identifier, for text that Kysely does not compile. */
export function quoteName(name: string, mark = '"'): string {
  return mark + name.replaceAll(mark, mark + mark) + mark;
}
