import type { UuidLayout } from "../../wire/uuid.ts";
import type { ProviderTraits } from "./ProviderTraits.ts";
import type { SchemaFile } from "./readSchemaFiles.ts";

export type Provider = "postgresql" | "mysql" | "sqlite";

/** A Prisma schema, with every name resolved to the thing that it names. */
export interface Datamodel {
  /** To look up an engine by, or to pass on. What depends on it is in `traits` or the `Engine`. */
  provider: Provider;
  traits: ProviderTraits;
  models: ReadonlyMap<string, Model>;
  enums: readonly Enum[];
  /** The layout of every UUID that a resolver sees, whichever column it came from. */
  uuidLayout: UuidLayout;
  /** The schema as the Prisma version inside the gateway accepts it. */
  files: readonly SchemaFile[];
}

export interface Documented {
  name: string;
  description: string | undefined;
  deprecationReason: string | undefined;
  /** `file:line`, for errors. */
  location: string;
}

export interface Table {
  schema: string | null;
  name: string;
}

export interface Model extends Documented {
  table: Table;
  isView: boolean;
  /** False when a required `Unsupported` or `@ignore` column has no default. */
  isInsertable: boolean;
  /** Known once the database is open. */
  storage: Storage;
  fields: Map<string, Field>;
  columns: Column[];
  /** The fields that the config defines in SQL. They are among `fields`, but not `columns`. */
  computed?: Column[];
  relations: Relation[];
  /** The foreign keys that lead to it. Its own relations lack one whose near end is `@ignore`d. */
  referrers: Relation[];
  /** The primary key comes first. */
  uniqueKeys: UniqueKey[];
  /** The first unique key without nulls. A view may have none, or a table with a partial index. */
  key: Column[];
  /** The relation to a row's parent, if the config names one as its `tree`. */
  tree?: Relation;
  /** The columns of the config's `search`, the weightiest first. */
  searched?: readonly Column[];
}

/** What the database says of a table. */
export interface Storage {
  /** Its engine, such as MyISAM, if that cannot roll back. */
  engineWithoutRollback?: string;
  /** The database's own name for a row, where the model's key cannot tell rows apart. */
  rowId?: Column[];
  /** On MySQL, the index of the model's key. */
  keyIndex?: string;
  /** Whether the gateway can lock every row that it can read. */
  isLockable?: boolean;
  /** If a trigger or a rule may mark a row in place of a delete: the columns that would show it. */
  deleteMarks?: Column[];
  /** Whether a trigger or a rule may write on after a statement has made its result. */
  hasAftermath?: boolean;
  /** The searched columns that each full-text index covers, the widest index first. */
  searchIndexes?: Column[][];
}

export interface UniqueKey {
  /** What Prisma's `where` calls it: `email`, or `tenantId_email`. */
  name: string;
  /** The name of its index, if the schema gives one with `map`. */
  dbName: string | undefined;
  columns: Column[];
}

export type Field = Column | Relation;

/** Named as in GraphQL, but for `Enum`. */
export type ScalarName =
  | "String"
  | "Int"
  | "Float"
  | "Boolean"
  | "BigInt"
  | "Decimal"
  | "DateTime"
  | "Date"
  | "LocalTime"
  | "JSON"
  | "Bytes"
  | "UUID"
  | "Enum";

/** A column's type, under Prisma's name for it. `VarChar(20)` is `{ name: "VarChar", args: [20] }`. */
export interface NativeType {
  name: string;
  args: number[];
}

/** What the database says of a column. A type that Prisma has no name for keeps the database's. */
export interface StoredType extends NativeType {
  isNullable: boolean;
  /** Known on SQLite. */
  hasDefault?: boolean;
  /** The members of a MySQL `ENUM` or `SET`, in their order. */
  labels?: string[];
  /** Of text on MySQL. It begins with the name of its character set. */
  collation?: string;
  /** The SQL name of the enum under a PostgreSQL domain, which lacks that enum's operators. */
  baseEnum?: string;
}

/** All that is needed to move a value in and out of the database. */
export interface ValueType {
  scalar: ScalarName;
  isList?: boolean;
  /** The schema's `@db` attribute. */
  native?: NativeType;
  /** Known once the database is open. It may be wider than the schema says. */
  stored?: StoredType;
  enum?: Enum;
  uuid?: { stored: UuidLayout | "text"; server: UuidLayout };
}

export interface Column extends Documented, ValueType {
  kind: "column";
  model: Model;
  dbName: string;
  /** As the schema writes it: `Bytes`, where `scalar` may be `UUID`. */
  prismaType: string;
  isRequired: boolean;
  isUpdatedAt: boolean;
  /** Who supplies the value that a create leaves out. */
  defaultFrom: "schema" | "gateway" | null;
  default?: Default;
  /** Whether it is the database's own, such as `ctid`, and so no field of its model. */
  isRowId?: true;
  /** What a computed field has in place of a stored value. */
  expression?: Expression;
}

export interface Expression {
  /** SQL text, and the columns between. */
  parts: readonly (string | Column)[];
  /** Each of those columns, once. */
  reads: readonly Column[];
  /** Whether some row might make it raise an error. */
  mayRaise: boolean;
}

/** A `@default`: a literal as the schema's parser gives it, or a call such as `uuid(7)`. */
export type Default = { value: unknown } | { name: string; args: (string | number)[] };

export type ReferentialAction = "Cascade" | "Restrict" | "NoAction" | "SetNull" | "SetDefault";

export interface Relation extends Documented {
  kind: "relation";
  model: Model;
  target: Model;
  isList: boolean;
  isRequired: boolean;
  /** The target's field that leads back, unless it is `@ignore`d. */
  opposite: Relation | undefined;
  /** The columns of this model, and those of the target that they pair with. */
  near: Column[];
  far: Column[];
  /** Whether `near` is the foreign key. */
  holdsForeignKey: boolean;
  /** Whether the foreign key keeps the row that it points to from being deleted. */
  restrictsDelete: boolean;
  /** The foreign key's actions, as the schema has them. */
  onDelete: ReferentialAction;
  onUpdate: ReferentialAction;
  /** True under `relationMode = "prisma"`, where those actions are the gateway's to run. */
  isEmulated: boolean;
  /** The table of an implicit many-to-many relation, with its columns for each side. */
  joinTable: (Table & Pick<Storage, "keyIndex"> & { near: string; far: string }) | undefined;
}

export interface Enum extends Documented {
  values: (Omit<Documented, "location"> & { dbName: string })[];
}

export function nameOf(field: Field): string {
  return `${field.model.name}.${field.name}`;
}

export function isBinary({ scalar, uuid }: ValueType): boolean {
  return scalar === "Bytes" || (scalar === "UUID" && uuid?.stored !== "text");
}

/** The type that the column really has, as far as that is known. */
export function sqlTypeOf({ stored, native }: ValueType): NativeType {
  return stored ?? native ?? UNKNOWN_TYPE;
}

const UNKNOWN_TYPE: NativeType = { name: "", args: [] };

/** Whether an `Int` column reaches 2^32, and so past GraphQL's `Int`. */
export function isUnsignedInt({ scalar, native }: ValueType): boolean {
  return scalar === "Int" && (native?.name === "UnsignedInt" || native?.name === "Oid");
}

/** Whether it may hold an instant or a time with digits past the milliseconds, which no `Date` has. */
export function hasMicroseconds(type: ValueType): boolean {
  if (type.scalar !== "DateTime" && type.scalar !== "LocalTime") return false;
  return (sqlTypeOf(type).args[0] ?? 0) > 3;
}

/** The function of a column's `@default`, such as `now`. */
export function defaultFunctionOf(column: Column): string | undefined {
  return column.default && "name" in column.default ? column.default.name : undefined;
}

export function isAutoincrement(column: Column): boolean {
  return defaultFunctionOf(column) === "autoincrement";
}
