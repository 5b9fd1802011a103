import { z } from "zod";
import { functionSchema } from "./functionSchema.ts";
import type { Columns, GatewayTypes, ModelName } from "./GatewayTypes.ts";

const TYPES = [
  "String",
  "Int",
  "BigInt",
  "Float",
  "Decimal",
  "Boolean",
  "DateTime",
  "Date",
] as const;

/**
 * A read-only field whose value the database works out from the row's own columns. It is null
 * wherever one of those is hidden.
 *
 * @example
 * total: { type: "Decimal", sql: (c, sql) => sql`${c.price} * ${c.quantity}` }
 */
export interface ComputedConfig<T extends GatewayTypes, M extends ModelName<T>> {
  type: (typeof TYPES)[number];
  /** The expression, in your database's SQL. It runs once, and must take every column from `c`. */
  sql: (c: { readonly [C in keyof Columns<T, M>]-?: Expression }, sql: SqlTag) => Expression;
  /**
   * Your word that no row can make the expression raise an error, which an index on it proves. The
   * database may then work it out before it has applied the rules, and so can use that index.
   * @default false
   */
  neverRaises?: boolean;
  description?: string;
}

type SqlTag = (text: TemplateStringsArray, ...values: (Expression | number)[]) => Expression;

/** A column, or what `sql` makes. It has no text, so that it cannot be put in a plain string. */
export interface Expression {
  readonly [Symbol.toStringTag]: "Expression";
}

export const computedSchema = z.strictObject({
  type: z.enum(TYPES),
  sql: functionSchema<(columns: object, sql: SqlTag) => unknown>(),
  neverRaises: z.boolean().default(false),
  description: z.string().optional(),
});

export type ComputedSettings = z.output<typeof computedSchema>;
