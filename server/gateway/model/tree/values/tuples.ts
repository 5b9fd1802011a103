import type { Cell } from "./cells.ts";

/** PostgreSQL passes at most 100 arguments to a function, so a wider row travels in chunks. */
export const TUPLE_WIDTH = 100;

/** The `width` values of a row, a group or a set of totals. */
export function unpack(tuple: Cell, width: number): Cell[] {
  return width > TUPLE_WIDTH ? (tuple as Cell[][]).flat() : (tuple as Cell[]);
}

export function chunks<T>(items: readonly T[], size: number): T[][] {
  return Array.from({ length: Math.ceil(items.length / size) }, (_, index) =>
    items.slice(index * size, (index + 1) * size),
  );
}

/** The groups come in the order of their first items. */
export function groupBy<T>(items: readonly T[], keyOf: (item: T) => unknown): T[][] {
  const groups = new Map<unknown, T[]>();
  for (const item of items) {
    const key = keyOf(item);
    const group = groups.get(key);
    if (group) group.push(item);
    else groups.set(key, [item]);
  }
  return [...groups.values()];
}
