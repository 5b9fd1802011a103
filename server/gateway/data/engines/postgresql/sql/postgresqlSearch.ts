import { sql } from "kysely";
import type { Model } from "../../../../model/datamodel/Datamodel.ts";
import { Binding } from "../../../sql/Dialect.ts";
import { quoteName } from "../../../sql/quoteName.ts";
import { countingPattern, type SearchSql } from "../../../sql/SearchSql.ts";

/**
 * What is searched, and so what an index must hold. PostgreSQL's parser would keep `node.js` or a
 * path as one word, so punctuation becomes spaces. `simple` has no stop words and no stemming.
 */
const VECTOR = ["to_tsvector('simple', regexp_replace(", ", '[[:punct:]]', ' ', 'g'))"] as const;
/** The same, as the catalog prints it. */
const INDEXED =
  /^to_tsvector\('simple'::regconfig, regexp_replace\(\(?(.+?)(?:\)::text)?, '\[\[:punct:\]\]'::text, ' '::text, 'g'::text\)\)$/;

export function postgresqlSearch(defaultSchema: string): SearchSql {
  const nameOf = ({ table }: Model): string =>
    `${quoteName(table.schema ?? defaultSchema)}.${quoteName(table.name)}`;
  return {
    indexesOf: (model) => sql`
      SELECT json_agg(pg_get_indexdef(i.indexrelid, key, false))::text
      FROM pg_index AS i
      JOIN pg_class AS c ON c.oid = i.indexrelid JOIN pg_am AS am ON am.oid = c.relam,
      generate_series(1, i.indnkeyatts) AS key
      WHERE i.indrelid = to_regclass(${nameOf(model)}) AND am.amname IN ('gin', 'gist')
        AND i.indisvalid AND i.indpred IS NULL`,
    // The planner combines indexes, so it does not matter which of them has a column.
    parseIndexes(model, json) {
      const names = ((json ?? []) as string[]).map((key) => INDEXED.exec(key)?.[1]);
      return [
        model.searched!.filter(
          ({ dbName }) => names.includes(dbName) || names.includes(quoteName(dbName)),
        ),
      ];
    },
    createIndex(model) {
      const keys = model.searched!.map(({ dbName }) => VECTOR.join(quoteName(dbName)));
      return `CREATE INDEX ${quoteName(`${model.table.name}_search`)} ON ${nameOf(model)} USING gin (${keys.join(", ")});`;
    },
    needsExactIndex: false,
    hasWord({ values }, word) {
      const parts = sql`regexp_replace(${sql.val(new Binding(word))}::text, '[[:punct:]]', ' ', 'g')`;
      const query = sql`to_tsquery('simple', '''' || ${parts} || ''':*')`;
      const tests = values.map(
        (value) =>
          sql`(${value} IS NOT NULL AND ${sql.raw(VECTOR[0])}${value}::text${sql.raw(VECTOR[1])} @@ ${query})`,
      );
      return sql`${sql.join(tests, sql` OR `)}`;
    },
    count(text, words, isWhole) {
      const pattern = new Binding(words, (cells) =>
        countingPattern(cells as string[], isWhole, "[[:alnum:]]"),
      );
      return sql`(length(${text}) - length(regexp_replace(${text}, ${sql.val(pattern)}::text, '', 'gi')))`;
    },
    // A regular expression refuses a column's own collation if that is not deterministic.
    head: (value, length) =>
      sql`left(coalesce(${value}::text, '') COLLATE "default", ${sql.lit(length)})`,
    length: (text) => sql`length(${text})`,
    least: (a, b) => sql`least(${a}, ${b})`,
  };
}
