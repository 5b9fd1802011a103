import type { QueryCompiler, RawBuilder } from "kysely";
import type {
  Column,
  Storage,
  StoredType,
  Table,
  ValueType,
} from "../../model/datamodel/Datamodel.ts";
import type { Comparison, JsonComparison, Param } from "../../model/tree/Filter.ts";
import type { Direction, Slice } from "../../model/tree/Query.ts";
import type { Cell, OddCell } from "../../model/tree/values/cells.ts";
import type { ColumnTypes } from "./ColumnTypes.ts";
import type { Expressions } from "./Expressions.ts";
import type { Grouping } from "./Grouping.ts";
import type { SearchSql } from "./SearchSql.ts";

export type Sql = RawBuilder<unknown>;

/** How one database spells SQL, and what it can store. Each `Database` has its engine's. */
export interface Dialect {
  createCompiler(): QueryCompiler;
  /** How many values one statement can be given. */
  readonly maxParameters: number;
  /** Where nulls fall in an ascending order that does not say. */
  readonly sortsNullsFirst: boolean;
  /** Whether a subquery in `FROM` may refer to the row of an enclosing query. */
  readonly correlatesDerivedTables: boolean;
  /** Whether to keep a column's values out of the rows that are sorted for a page. */
  isTooWideToSort?(column: Column): boolean;

  readonly catalog: Catalog;
  readonly columnTypes: ColumnTypes;
  readonly expressions: Expressions;
  readonly grouping: Grouping;
  readonly writes: Writes;
  readonly search: SearchSql;
  /** A join that reads its left side first, where the planner misjudges the size of a walk. */
  readonly orderedJoin?: Sql;
  table(table: Table): Sql;
  /** A column in the form in which it is compared, sorted and read. */
  normalize(column: Column, reference: Sql): Sql;
  /** A param as a value that compares with a normalized column. */
  bind(type: ValueType, param: Param): Sql;
  /** Whether a column reads as a bound value, where a plain `=` would miss a row or an index. */
  equals?(column: Column, reference: Sql, operand: Sql): Sql | undefined;
  /** One end of a relation's key in a form that compares with a column of the far end. */
  joinKey?(column: Column, reference: Sql, far: Column): Sql;
  isNull(value: Sql): Sql;
  /** What a value sorts by, where that is not the value itself. */
  sortKey(type: ValueType, value: Sql): Sql;
  /** A value and a cursor's odd cell in forms that compare, where `bind` cannot restore the cell. */
  oddBound?(type: ValueType, value: Sql, param: Param<OddCell>): [Sql, Sql];
  /** A form that is the same for all the values that read the same. */
  groupKey(type: ValueType, value: Sql): Sql;
  /** The rows to be grouped for each parent, where they must be worked out first. */
  materialize?(select: Sql): Sql;
  /** A `String` column's value as SQL's own text, which an address or a UUID is not. */
  text(type: ValueType, value: Sql): Sql;
  lower(type: ValueType, text: Sql): Sql;
  like(text: Sql, pattern: Sql, ignoreCase: boolean): Sql;
  isIn(value: Sql, filter: Extract<Comparison, { kind: "in" }>): Sql;
  compareJson(value: Sql, filter: JsonComparison): Sql;
  /** Only PostgreSQL has list columns. */
  compareList?(value: Sql, filter: Extract<Comparison, { kind: "list" }>): Sql;
  /** A sum is exact for `BigInt` and `Decimal`. */
  aggregate(fn: "sum" | "min" | "max", type: ValueType, value: Sql): Sql;

  cell(type: ValueType, value: Sql): Json;
  tuple(items: readonly Json[]): Json;
  /** Null unless `condition` holds. */
  when(condition: Sql, value: Json): Json;
  /** `row`, or null if `rest` (from `FROM` on) finds none. */
  one(row: Json, rest: Sql): Json;
  page(page: Page): Json;
  asText(value: Json): Sql;
  /**
   * Wraps a statement whose one column is `result`. If that text has more than `maxBytes`, the
   * database sends `#` and its size in its place.
   */
  atMost(statement: Sql, maxBytes: Sql): Sql;
}

/** SQL whose value is JSON. */
export type Json = Sql;

/** What differs between databases in a statement that writes or locks rows. */
export interface Writes {
  readonly hasReturning: boolean;
  /** Whether one statement can write a row, check it and read it back, as `compileWrite` has it do. */
  readonly checksInOneStatement: boolean;
  /** The clauses that lock rows. None where a transaction that writes has the database to itself. */
  readonly locks?: Record<LockMode, string>;
  /** What each level above read committed becomes. None where every transaction is serializable. */
  readonly isolations?: Record<Isolation["level"], Isolation>;
  /** Whether a statement locks every row that it looks at, and not only those that match. */
  readonly locksWhatItScans: boolean;
  /** For a database that `locksWhatItScans`: a table joined to some of its keys, so that it looks at those rows alone. */
  joinKeys?(
    table: Sql,
    alias: string,
    key: readonly Column[],
    keys: readonly Cell[][],
  ): Sql | undefined;
  /** Whether one instant may be stored in several ways, which a unique index takes for several. */
  readonly spellsInstantsFreely?: boolean;
  /** @param position From 1. */
  placeholder(position: number): string;
  /** What follows the placeholder of a value that is to be stored. */
  cast?(column: Column): string;
  /** What the driver is given to store a cell that is not null. */
  encode(column: Column, cell: Cell): unknown;
  /** What stands for a value that one row of an `INSERT` leaves out, if anything can. */
  absent(column: Column): string | undefined;
}

export type LockMode = "share" | "update";

/** An isolation level above read committed, as one database has it. */
export interface Isolation {
  level: "RepeatableRead" | "Serializable";
  /** Whether its reads miss what others have committed since it began, even after a lock. */
  readsSnapshot: boolean;
}

/** Reads the database's system tables. A fact that does not apply to a database may be null. */
export interface Catalog {
  /** The schema of the tables that name none, where there are schemas. */
  readonly defaultSchema: string | null;
  /** A statement that gives the columns of the tables with these names, as JSON `CatalogRow`s. */
  columnsOf(tableNames: readonly string[]): Sql;
  /** The same for the tables themselves, as `TableRow`s. */
  tablesOf(tableNames: readonly string[]): Sql;
  /** The database's own name for a row, if a table with this key needs it. */
  rowId(key: readonly Column[]): readonly SystemColumn[] | undefined;
  /** What changes with each update of a row, whichever of its columns is set. */
  readonly rowVersion?: readonly SystemColumn[];
  parseType(declaration: string): Omit<StoredType, "isNullable">;
}

export type CatalogRow = [
  schema: string | null,
  table: string,
  column: string,
  declaration: string,
  isNullable: boolean | number,
  more?: Pick<StoredType, "collation" | "baseEnum" | "hasDefault">,
];

export type TableRow = [
  schema: string | null,
  table: string,
  facts: Omit<Storage, "rowId" | "keyIndex" | "deleteMarks"> & {
    hasRowId?: boolean;
    divertsDeletes?: boolean;
    /** Each column of each unique index. */
    indexes?: [index: string, column: string][];
  },
];

export type SystemColumn = Pick<Column, "dbName" | "scalar" | "stored">;

/** An array of `row`, for a sorted slice of `from`. */
export interface Page extends Slice {
  row: Json;
  alias: string;
  from: Sql;
  /** Those of `from` that `row` and `orderBy` refer to. Undefined stands for all. */
  columns?: readonly string[];
  where: Sql;
  /** The columns of `from` that `where` ties to the row of an enclosing query. */
  links?: readonly Sql[];
  orderBy: readonly SortTerm[];
  lock: boolean;
  /** Whether `where` refers to the row of an enclosing query. */
  isCorrelated: boolean;
  revisit?: Revisit;
}

/** What a dialect needs if it selects the keys of a page's rows first, and then joins the rows. */
export interface Revisit {
  table: Sql;
  key: readonly Column[];
  /** Whether the page's `row` has subqueries. */
  hasSubqueries: boolean;
  /** Given if an index could hold the page as one run: its columns, and `where` less the links. */
  range?: { links: readonly Column[]; order: readonly Column[]; filter: Sql };
}

export interface SortTerm extends Direction {
  value: Sql;
  isNullable: boolean;
}

/** What a dialect hands to Kysely as a value: a param, and how the driver is to receive it. */
export class Binding {
  readonly param: Param;
  readonly encode: (cell: Cell) => unknown;

  constructor(param: Param, encode: (cell: Cell) => unknown = (cell) => cell) {
    this.param = param;
    this.encode = encode;
  }
}
