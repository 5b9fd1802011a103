import type { Column, Model, Relation } from "../datamodel/Datamodel.ts";
import type { WordSearch } from "./search.ts";
import type { Cell } from "./values/cells.ts";
import { groupBy } from "./values/tuples.ts";
import type { Walk } from "./Walk.ts";

/** A value in a tree. SQL is compiled from the tree's shape, and these are bound to it. */
export class Param<T extends Cell = Cell> {
  readonly value: T;

  constructor(value: T) {
    this.value = value;
  }
}

/** A condition on a row, with SQL's three truth values: a comparison with null is unknown. */
export type Filter =
  | { kind: "constant"; value: boolean }
  | { kind: "and" | "or"; filters: readonly Filter[] }
  /** The second of two filters where the first holds. Elsewhere it is false, and nothing is tested. */
  | { kind: "andThen"; filters: readonly Filter[] }
  /** `holds` is true if its filter is, and otherwise false: never unknown. */
  | { kind: "not" | "holds"; filter: Filter }
  /** `isLocked` locks the row that it finds until the transaction ends. For PostgreSQL. */
  | { kind: "exists"; relation: Relation; where: Filter; isLocked?: true }
  | { kind: "null"; column: Column }
  | WordSearch
  | Walk
  | Comparison;

export type Comparison =
  | ({ kind: "compare"; column: Column; operator: Operator; value: Param } & Spelling)
  | ({ kind: "in"; column: Column; values: Param<Cell[]> } & Spelling)
  | { kind: "columns"; column: Column; operator: Operator; other: Column; ignoreCase?: boolean }
  | { kind: "like"; column: Column; pattern: Param<string>; ignoreCase?: boolean }
  | { kind: "list"; column: Column; test: "equals" | "hasEvery" | "hasSome"; values: Param<Cell[]> }
  | JsonComparison;

interface Spelling {
  ignoreCase?: boolean;
  /**
   * Match only this exact spelling, and not, say, a UUID in capitals. For cells read from the
   * column.
   */
  isAsStored?: true;
}

export type Operator = "=" | "<" | "<=" | ">" | ">=";

/** Compares what lies at `path` with JSON text, or with a pattern. Unknown if nothing lies there. */
export interface JsonComparison {
  kind: "json";
  column: Column;
  path: Param<string[]>;
  test: Operator | "like" | "contains";
  /** Only a value of this JSON type can pass. */
  type: "string" | "number" | "array" | undefined;
  value: Param<string>;
}

/** Escapes `%` and `_` in a pattern. Not a backslash, whose meaning in SQL depends on settings. */
export const LIKE_ESCAPE = "!";

export const ALWAYS: Filter = { kind: "constant", value: true };
export const NEVER: Filter = { kind: "constant", value: false };

export function constant(value: boolean): Filter {
  return value ? ALWAYS : NEVER;
}

export function and(filters: readonly Filter[]): Filter {
  return combine("and", filters, ALWAYS, NEVER);
}

export function or(filters: readonly Filter[]): Filter {
  return combine("or", filters, NEVER, ALWAYS);
}

export function not(filter: Filter): Filter {
  return filter.kind === "constant" ? constant(!filter.value) : { kind: "not", filter };
}

export function holds(filter: Filter): Filter {
  return filter.kind === "constant" ? filter : { kind: "holds", filter };
}

export function exists(relation: Relation, where: Filter): Filter {
  return where === NEVER ? NEVER : { kind: "exists", relation, where };
}

/** The rows whose `columns` hold one of these combinations of cells. */
export function matching(
  columns: readonly Column[],
  rows: readonly (readonly Cell[])[],
  isAsStored?: true,
): Filter {
  const equals = (column: Column, cell: Cell): Filter =>
    cell === null
      ? NEVER
      : { kind: "compare", column, operator: "=", value: new Param(cell), isAsStored };
  if (rows.length <= 1 || columns.length === 0)
    return or(rows.map((row) => and(columns.map((column, index) => equals(column, row[index]!)))));
  if (columns.length === 1) {
    const values = new Param(rows.map(([cell]) => cell!));
    return { kind: "in", column: columns[0]!, values, isAsStored };
  }

  // The most varied column goes in a list, since the rows of one parent share the rest of a key.
  const variety = columns.map((_, index) => new Set(rows.map((row) => row[index])).size);
  const listed = variety.indexOf(Math.max(...variety));
  const others = <T>(items: readonly T[]): T[] => items.filter((_, index) => index !== listed);
  return or(
    groupBy(rows, (row) => JSON.stringify(others(row))).map((group) =>
      and([
        matching(others(columns), [others(group[0]!)], isAsStored),
        matching(
          [columns[listed]!],
          group.map((row) => [row[listed]!]),
          isAsStored,
        ),
      ]),
    ),
  );
}

/** The columns of its own row that a filter reads. */
export function columnsOf(filter: Filter): Column[] {
  if ("filters" in filter) return filter.filters.flatMap(columnsOf);
  if ("filter" in filter) return columnsOf(filter.filter);
  if (filter.kind === "constant") return [];
  if (filter.kind === "search") return [...filter.columns];
  if (filter.kind === "walk") return [...filter.relation.model.key, ...filter.relation.far];
  if (filter.kind === "columns") return [filter.column, filter.other].flatMap(storedIn);
  return filter.kind === "exists" ? filter.relation.near : storedIn(filter.column);
}

function storedIn(column: Column): Column[] {
  return [...(column.expression?.reads ?? [column])];
}

/** Whether a filter follows a relation to a model for which `isSuch` is true. */
export function reaches(filter: Filter, isSuch: (model: Model) => boolean): boolean {
  if ("filters" in filter) return filter.filters.some((inner) => reaches(inner, isSuch));
  if ("filter" in filter) return reaches(filter.filter, isSuch);
  if (filter.kind === "walk") {
    const { relation, start = ALWAYS, leaves, enters } = filter;
    return isSuch(relation.target) || [start, leaves, enters].some((part) => reaches(part, isSuch));
  }
  if (filter.kind !== "exists") return false;
  return isSuch(filter.relation.target) || reaches(filter.where, isSuch);
}

function combine(
  kind: "and" | "or",
  filters: readonly Filter[],
  neutral: Filter,
  decisive: Filter,
): Filter {
  if (filters.includes(decisive)) return decisive;
  const rest = filters.filter((filter) => filter !== neutral);
  return rest.length > 1 ? { kind, filters: rest } : (rest[0] ?? neutral);
}
