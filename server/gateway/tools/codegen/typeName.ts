/** The TypeScript name for a GraphQL one: the same, with a capital at the start and after a `_`. */
export function typeName(name: string): string {
  return name.replace(/(?<=^|_)[a-z]/g, (letter) => letter.toUpperCase());
}
