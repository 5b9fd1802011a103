import type { Column, StoredType } from "../../model/datamodel/Datamodel.ts";
import type { Sql } from "./Dialect.ts";

/** What differs between databases in the expression of a computed field. */
export interface Expressions {
  /** Text that tells what the database knows of a value's type. */
  describe(value: Sql): Sql;
  /**
   * The type of a field's expression, from that text.
   *
   * @throws If the field's scalar cannot be made of it.
   */
  typeOf(column: Column, description: string): StoredType | undefined;
  /** The expression in a form that compares as it reads, where it would not. */
  settle?(column: Column, expression: Sql): Sql;
}
