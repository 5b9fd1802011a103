import { sql } from "kysely";
import type { Model } from "../../../../model/datamodel/Datamodel.ts";
import { Binding } from "../../../sql/Dialect.ts";
import { quoteName } from "../../../sql/quoteName.ts";
import { countingPattern, findingPattern, type SearchSql } from "../../../sql/SearchSql.ts";

/** SQLite's index is an FTS5 table, which a trigger for each of these keeps up to date. */
const EVENTS = ["insert", "delete", "update"] as const;

export const sqliteSearch: SearchSql = {
  // A migration that rebuilds the table drops its triggers, and the index is then stale.
  indexesOf: (model) => sql`
    SELECT json_group_array(name) FROM pragma_table_info(${indexOf(model)})
    WHERE (
      SELECT count(*) FROM sqlite_schema WHERE type = 'trigger' AND tbl_name = ${model.table.name}
        AND name IN (${sql.join(EVENTS.map((event) => `${indexOf(model)}_${event}`))})
    ) = ${sql.lit(EVENTS.length)}`,
  parseIndexes: ({ searched }, names) => [
    searched!.filter(({ dbName }) => (names as string[]).includes(dbName)),
  ],
  createIndex(model) {
    const [table, index] = [quoteName(model.table.name), quoteName(indexOf(model))];
    const columns = model.searched!.map(({ dbName }) => quoteName(dbName));
    const names = ["rowid", ...columns].join(", ");
    const valuesOf = (row: string): string =>
      ["rowid", ...columns].map((name) => `${row}.${name}`).join(", ");
    const add = `INSERT INTO ${index} (${names}) VALUES (${valuesOf("new")});`;
    const remove = `INSERT INTO ${index} (${index}, ${names}) VALUES ('delete', ${valuesOf("old")});`;
    const actions = { insert: add, delete: remove, update: `${remove} ${add}` };
    return [
      `CREATE VIRTUAL TABLE IF NOT EXISTS ${index} USING fts5(${columns.join(", ")}, content=${table});`,
      ...EVENTS.map(
        (event) =>
          `CREATE TRIGGER IF NOT EXISTS ${quoteName(`${indexOf(model)}_${event}`)} AFTER ${event.toUpperCase()} ON ${table} BEGIN ${actions[event]} END;`,
      ),
      `INSERT INTO ${index} (${index}) VALUES ('rebuild');`,
    ].join("\n");
  },
  needsExactIndex: false,
  hasWord({ alias, columns, values, isIndexed }, word) {
    const pattern = sql.val(new Binding(word, (cell) => findingPattern(cell as string)));
    const scan = sql`trellis_finds(concat_ws(' ', ${sql.join(values)}), ${pattern})`;
    if (!isIndexed) return scan;
    const names = columns.map(({ dbName }) => quoteName(dbName)).join(" ");
    const query = sql.val(new Binding(word, (cell) => `{${names}}: ${quoteName(cell as string)}*`));
    const index = sql.id(indexOf(columns[0]!.model));
    // The row is checked too, so that a stale index cannot lend it another row's words.
    return sql`${sql.id(alias)}.rowid IN (SELECT rowid FROM ${index} WHERE ${index} MATCH ${query}) AND ${scan}`;
  },
  count(text, words, isWhole) {
    const pattern = new Binding(words, (cells) => countingPattern(cells as string[], isWhole));
    return sql`trellis_count(${text}, ${sql.val(pattern)})`;
  },
  head: (value, length) => sql`substr(CAST(coalesce(${value}, '') AS TEXT), 1, ${sql.lit(length)})`,
  length: (text) => sql`length(${text})`,
  least: (a, b) => sql`min(${a}, ${b})`,
};

function indexOf({ table }: Model): string {
  return `${table.name}_search`;
}
