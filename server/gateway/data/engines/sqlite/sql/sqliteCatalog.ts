import { sql } from "kysely";
import type { Catalog, SystemColumn } from "../../../sql/Dialect.ts";

/** SQLite's own rules, in its order. A column of any other declaration is `NUMERIC`. */
const AFFINITIES = Object.entries({
  INTEGER: /INT/i,
  TEXT: /CHAR|CLOB|TEXT/i,
  BLOB: /BLOB|^$|^ANY$/i,
  REAL: /REAL|FLOA|DOUB/i,
});

const ROWID: SystemColumn = {
  dbName: "_rowid_",
  scalar: "BigInt",
  stored: { name: "INTEGER", args: [], isNullable: false },
};

/** A column's type here is its affinity: what it turns a value into, if it can. */
export const sqliteCatalog: Catalog = {
  defaultSchema: null,
  columnsOf: (tableNames) => sql`
    SELECT json_group_array(json_array(NULL, t.value, c.name, c.type, NOT c."notnull",
      json_object('hasDefault', c.dflt_value IS NOT NULL)))
    FROM json_each(${JSON.stringify(tableNames)}) AS t, pragma_table_xinfo(t.value) AS c`,
  tablesOf: (tableNames) => sql`
    SELECT json_group_array(json_array(NULL, t.value, json_object(
      'hasRowId', l.type = 'table' AND NOT l.wr,
      'divertsDeletes', EXISTS (
        SELECT 1 FROM sqlite_schema WHERE type = 'trigger' AND tbl_name = l.name COLLATE NOCASE
      )
    )))
    FROM json_each(${JSON.stringify(tableNames)}) AS t, pragma_table_list(t.value) AS l`,
  // Any other key may be stored in several ways that read the same.
  rowId: ([first, second]) => (first?.stored?.name === "INTEGER" && !second ? undefined : [ROWID]),
  parseType: (declaration) => ({
    name: AFFINITIES.find(([, sign]) => sign.test(declaration))?.[0] ?? "NUMERIC",
    args: [],
  }),
};
