import type { ValueType } from "../../model/datamodel/Datamodel.ts";
import type { SortTerm, Sql } from "./Dialect.ts";

/** What differs between databases in telling values apart, averaging them and reckoning time. */
export interface Grouping {
  /** A form that is the same only for values that read the same, whatever their collation. */
  exactKey(type: ValueType, value: Sql): Sql;
  /** A term of the `ORDER BY` of a table or a window, where it is not the standard one. */
  readonly sortTerm?: (term: SortTerm) => Sql;
  /** The average of numbers, as a float for `Int` and `Float`, and else to `AVERAGE_PLACES`. */
  average(type: ValueType, value: Sql): Sql;

  /** The whole seconds from 1970 to a date or an instant. Null for one that no calendar has. */
  seconds(value: Sql): Sql;
  /** Divides whole numbers that are not negative, and drops the remainder. */
  quotient(dividend: Sql, divisor: number): Sql;
  /** Which day of its month or year a day is, from 1. It is given as days since 1970. */
  dayOf(unit: "month" | "year", days: Sql): Sql;
  /** The value of a step function that has at least one step, by a binary search. */
  stepAt(steps: Steps, argument: Sql): Sql;
}

/** A function of whole numbers that is `values[0]` at first, and `values[i + 1]` from `starts[i]`. */
export interface Steps {
  starts: readonly number[];
  values: readonly number[];
}
