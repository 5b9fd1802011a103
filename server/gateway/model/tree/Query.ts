import type { Column, Model, Relation, ValueType } from "../datamodel/Datamodel.ts";
import type { Filter, Param } from "./Filter.ts";
import type { Relevance } from "./search.ts";
import type { Groups, Totals } from "./Totals.ts";
import type { Cell } from "./values/cells.ts";
import { unpack } from "./values/tuples.ts";

/**
 * One read, however deep. GraphQL selections and `ctx.db` calls both become a `Query`, the guard
 * narrows it, and it compiles to one statement. The result is JSON arrays in the tree's own order.
 */
export interface Query {
  model: Model;
  where: Filter;
  output: Output;
  /** Reads one row of nulls instead of the table, so that `assuming` can supply its values. */
  isBlank?: true;
}

export type Output =
  /** Several outputs over the same rows. */
  | { kind: "all"; outputs: readonly Output[] }
  /** One row, or null. */
  | { kind: "one"; items: readonly Item[] }
  | Rows
  | Totals
  | Groups;

export interface Rows extends Slice {
  kind: "rows";
  items: readonly Item[];
  orderBy: readonly Order[];
  bounds?: readonly Bound[];
  /** Keeps only the first row with each combination of these values, before the slice is taken. */
  distinct?: readonly Operand[];
  /** Locks the rows until the transaction ends. */
  lock?: boolean;
}

export interface Slice {
  take?: number;
  skip?: number;
}

/** A column's new value: that of the first case that a row meets. */
export interface ColumnValue {
  column: Column;
  cases: readonly { when: Filter; value: Param | null; operation?: InPlaceOperation }[];
}

/** What the database is to work out from the stored value. Only a write can have one. */
export type InPlaceOperation = "push" | "increment" | "decrement" | "multiply" | "divide";

export type Item =
  | Operand
  | ({ kind: "test"; filter: Filter } & Assuming)
  | ({ kind: "relation"; relation: Relation; query: Query; mask?: Filter } & Assuming);

/** Evaluates an item as if this row had these values, with every other row unchanged. */
interface Assuming {
  assuming?: readonly ColumnValue[];
}

/** One value of a row. It is null in the rows for which its `mask` does not hold. */
export type Operand = { mask?: Filter } &
  /**
   * An `isInternal` column is read only so that the gateway can find the row again. It is never
   * masked.
   */
  (
    | { kind: "column"; column: Column; isInternal?: true }
    | { kind: "count"; relation: Relation; where: Filter }
    | { kind: "through"; relation: Relation; where: Filter; operand: Operand }
    | Relevance
  );

export interface Direction {
  descending: boolean;
  /** Left to the database unless given. */
  nullsFirst?: boolean;
}

export interface Order extends Direction {
  operand: Operand;
}

/**
 * A bound of keyset pagination: keeps the rows that sort after, or before, a row with these values
 * for `orderBy`.
 */
export interface Bound {
  side: "after" | "before";
  values: readonly (Param | null)[];
  inclusive?: boolean;
}

/** A part of a tree, with the function that decodes its part of the result. */
export interface Reading<Node, Value = unknown> {
  node: Node;
  decode: (result: Cell) => Value;
}

/** A row as resolvers see it: the values that Prisma Client would give, by field name. */
export type Row = Record<string, unknown>;

export interface RowReading {
  items: readonly Item[];
  /** Given the row's cells, which begin with those of `items`. */
  decode: (cells: readonly Cell[]) => Row;
}

/** Reads the one row that matches, or null. */
export function readOne(
  model: Model,
  where: Filter,
  { items, decode }: RowReading,
): Reading<Query, Row | null> {
  return {
    node: { model, where, output: { kind: "one", items } },
    decode: (tuple) => (tuple === null ? null : decode(unpack(tuple, items.length))),
  };
}

export function valueOf(column: Column): Operand {
  return { kind: "column", column };
}

export function internalValueOf(column: Column): Operand {
  return { kind: "column", column, isInternal: true };
}

export function typeOf(operand: Operand): ValueType {
  if (operand.kind === "through") return typeOf(operand.operand);
  return operand.kind === "column" ? operand.column : { scalar: "Int" };
}

export function isNullable(operand: Operand): boolean {
  if (operand.mask || operand.kind === "through") return true;
  if (operand.kind !== "column") return false;
  // No column of a view is declared NOT NULL, so a key is taken at its word and keeps its index.
  const { isRequired, stored, model } = operand.column;
  return !isRequired || (stored?.isNullable === true && !model.key.includes(operand.column));
}

export function reversed<T extends Direction>(order: T): T {
  const nullsFirst = order.nullsFirst === undefined ? undefined : !order.nullsFirst;
  return { ...order, descending: !order.descending, nullsFirst };
}
