import { sql } from "kysely";
import type { ScalarName } from "../../../../model/datamodel/Datamodel.ts";
import type { Catalog } from "../../../sql/Dialect.ts";
import type { Expressions } from "../../../sql/Expressions.ts";

const NUMBERS = /^(SmallInt|Integer|BigInt|Decimal|Money|Real|DoublePrecision)$/;
const DATES = /^(Date|Timestamp|Timestamptz)$/;

/** The types of which each scalar can be made. */
const FITTING: Partial<Record<ScalarName, RegExp>> = {
  String: /^(Text|VarChar|Char|Citext)$/,
  Boolean: /^Boolean$/,
  DateTime: DATES,
  Date: DATES,
};

export function postgresqlExpressions(catalog: Catalog): Expressions {
  return {
    describe: (value) =>
      sql`(SELECT coalesce(base.typname, own.typname)::text FROM pg_catalog.pg_type AS own LEFT JOIN pg_catalog.pg_type AS base ON base.oid = own.typbasetype WHERE own.oid = pg_typeof(${value}))`,
    typeOf({ scalar }, description) {
      const type = catalog.parseType(description);
      if ((FITTING[scalar] ?? NUMBERS).test(type.name)) return { ...type, isNullable: true };
      throw new Error(
        `Its SQL gives ${description}, and not ${scalar}. Cast it, or change its type.`,
      );
    },
  };
}
