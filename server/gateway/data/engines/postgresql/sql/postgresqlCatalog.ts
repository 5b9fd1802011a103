import { sql } from "kysely";
import type { Catalog, SystemColumn } from "../../../sql/Dialect.ts";
import { argsOf } from "../../../sql/fragments.ts";

const NAMES = new Map(
  Object.entries({
    bool: "Boolean",
    int2: "SmallInt",
    int4: "Integer",
    int8: "BigInt",
    oid: "Oid",
    float4: "Real",
    float8: "DoublePrecision",
    numeric: "Decimal",
    money: "Money",
    text: "Text",
    varchar: "VarChar",
    bpchar: "Char",
    citext: "Citext",
    uuid: "Uuid",
    inet: "Inet",
    cidr: "Cidr",
    xml: "Xml",
    bit: "Bit",
    varbit: "VarBit",
    json: "Json",
    jsonb: "JsonB",
    bytea: "ByteA",
    timestamp: "Timestamp",
    timestamptz: "Timestamptz",
    date: "Date",
    time: "Time",
    timetz: "Timetz",
  }),
);

/** Bits of `pg_trigger.tgtype`. */
const [BEFORE, DELETE, INSTEAD] = [2, 8, 64];

/** Where a row lies: in which partition, and where in that. Each update moves it. */
const ROW_PLACE = Object.entries({ tableoid: "oid", ctid: "tid" }).map(
  ([dbName, name]): SystemColumn => ({
    dbName,
    scalar: "String",
    stored: { name, args: [], isNullable: false },
  }),
);

/** Any role may read `pg_catalog`. A domain counts as its base type, and a list as its items'. */
export function postgresqlCatalog(defaultSchema: string): Catalog {
  return {
    defaultSchema,
    columnsOf: (tableNames) => sql`
      WITH RECURSIVE layers AS (
        SELECT c.relnamespace, c.relname, a.attname, a.attnotnull, a.atttypid AS type, a.atttypmod AS modifier,
          false AS in_domain
        FROM pg_catalog.pg_class AS c JOIN pg_catalog.pg_attribute AS a ON a.attrelid = c.oid
        WHERE c.relname IN (${sql.join(tableNames)}) AND a.attnum > 0 AND NOT a.attisdropped
        UNION ALL
        SELECT relnamespace, relname, attname, attnotnull OR t.typnotnull,
          CASE t.typtype WHEN 'd' THEN t.typbasetype ELSE t.typelem END, greatest(modifier, t.typtypmod),
          t.typtype = 'd'
        FROM layers JOIN pg_catalog.pg_type AS t ON t.oid = type
        WHERE t.typtype = 'd' OR t.typcategory = 'A'
      )
      SELECT json_agg(json_build_array(
        n.nspname, relname, attname, t.typname || ' ' || format_type(type, modifier), NOT attnotnull,
        json_build_object('baseEnum', CASE WHEN in_domain AND t.typtype = 'e'
          THEN t.typnamespace::regnamespace || '.' || quote_ident(t.typname) END)
      ))::text
      FROM layers JOIN pg_catalog.pg_type AS t ON t.oid = type
        JOIN pg_catalog.pg_namespace AS n ON n.oid = relnamespace
      WHERE t.typtype <> 'd' AND t.typcategory <> 'A'`,
    // A lock needs a right to update, and passes over the rows that row-level security keeps from one.
    tablesOf: (tableNames) => sql`
      SELECT json_agg(json_build_array(n.nspname, c.relname, json_build_object(
        'hasRowId', c.relkind IN ('r', 'p'),
        'isLockable', c.relkind IN ('r', 'p') AND has_any_column_privilege(c.oid, 'UPDATE')
          AND NOT row_security_active(c.oid),
        'divertsDeletes', c.relkind IN ('r', 'p') AND (c.relhasrules OR t.before_delete),
        'hasAftermath', (c.relkind <> 'v' AND c.relhasrules) OR t.after
      )))::text
      FROM pg_catalog.pg_class AS c JOIN pg_catalog.pg_namespace AS n ON n.oid = c.relnamespace,
        LATERAL (
          SELECT bool_or(tgtype & ${sql.lit(BEFORE | DELETE)} = ${sql.lit(BEFORE | DELETE)}) AS before_delete,
            bool_or(tgtype & ${sql.lit(BEFORE | INSTEAD)} = 0) AS after
          FROM pg_catalog.pg_trigger WHERE tgrelid = c.oid AND NOT tgisinternal
        ) AS t
      WHERE c.relname IN (${sql.join(tableNames)}) AND c.relkind IN ('r', 'p', 'v', 'm', 'f')`,
    rowId: (key) => (key.length === 0 ? ROW_PLACE : undefined),
    rowVersion: ROW_PLACE,
    parseType(declaration) {
      const own = declaration.split(" ", 1)[0]!;
      const name = NAMES.get(own);
      // In lower case, so that no type of a user's is taken for one of Prisma's.
      if (!name) return { name: own.toLowerCase(), args: [] };
      const args = argsOf(declaration);
      return { name, args: name.startsWith("Time") && args.length === 0 ? [6] : args };
    },
  };
}
