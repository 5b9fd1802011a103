import { sql } from "kysely";
import type { Column } from "../../../../model/datamodel/Datamodel.ts";
import { Binding, type Sql } from "../../../sql/Dialect.ts";
import { quoteName } from "../../../sql/quoteName.ts";
import {
  countingPattern,
  findingPattern,
  type SearchSql,
  WORD_CHARACTER,
} from "../../../sql/SearchSql.ts";

/** The words of three letters or more that InnoDB leaves out of an index, by default. */
const STOP_WORDS =
  "about are com for from how that the this was what when where who will with und www".split(" ");

/**
 * A character of a word. MySQL compiles a bound pattern again for each row, and `\p{L}` makes that
 * many times slower. Its `\w` is built in, and is taken here less the joiners and connectors.
 */
const WORD_CHARACTERS = {
  mysql: String.raw`\w(?<![_\u200c\u200d\u203f\u2040\u2054\ufe33\ufe34\ufe4d-\ufe4f\uff3f])`,
  mariadb: WORD_CHARACTER,
};

export const mysqlSearch = (server: "mysql" | "mariadb"): SearchSql => ({
  // MyISAM's index has other stop words, and another shortest word.
  indexesOf: ({ table }) => sql`
    SELECT CONCAT('[', GROUP_CONCAT(JSON_ARRAY(CONCAT(s.INDEX_NAME), CONCAT(s.COLUMN_NAME))), ']')
    FROM information_schema.STATISTICS AS s
    WHERE s.TABLE_SCHEMA = DATABASE() AND s.TABLE_NAME = ${table.name} AND s.INDEX_TYPE = 'FULLTEXT'
      AND (SELECT ENGINE FROM information_schema.TABLES WHERE TABLE_SCHEMA = DATABASE() AND TABLE_NAME = ${table.name}) = 'InnoDB'`,
  parseIndexes({ searched }, json) {
    const indexes = new Map<string, (Column | undefined)[]>();
    for (const [index, name] of (json ?? []) as [string, string][]) {
      const column = searched!.find(({ dbName }) => dbName.toLowerCase() === name.toLowerCase());
      indexes.set(index, [...(indexes.get(index) ?? []), column]);
    }
    return [...indexes.values()].filter(
      (columns): columns is Column[] => !columns.includes(undefined),
    );
  },
  createIndex({ table, searched }) {
    const columns = searched!.map(({ dbName }) => quote(dbName)).join(", ");
    return `CREATE FULLTEXT INDEX ${quote(`${table.name}_search`)} ON ${quote(table.name)} (${columns});`;
  },
  needsExactIndex: true,
  hasWord({ columns, values, isIndexed }, word) {
    const bind = (encode: (word: string) => unknown): Sql =>
      sql.val(new Binding(word, (cell) => encode(cell as string)));
    const pattern = bind((word) => `(?i)${findingPattern(word, WORD_CHARACTERS[server])}`);
    const scan = sql`CONCAT_WS(' ', ${sql.join(values.map(asUnicode))}) REGEXP ${pattern}`;
    if (!isIndexed) return scan;
    // The optimizer drops the half that the word rules out, and the index can serve the other.
    const length = bind((word) => (canBeIndexed(word, columns) ? word.length : 0));
    const isInIndex = sql`${length} >= GREATEST(@@innodb_ft_min_token_size, 1)`;
    const query = bind((word) => (canBeIndexed(word, columns) ? `+${word}*` : ""));
    const match = sql`MATCH(${sql.join(values)}) AGAINST(${query} IN BOOLEAN MODE)`;
    return sql`(${isInIndex} AND ${match}) OR (NOT ${isInIndex} AND ${scan})`;
  },
  count(text, words, isWhole) {
    const pattern = new Binding(
      words,
      (cells) => `(?i)${countingPattern(cells as string[], isWhole, WORD_CHARACTERS[server])}`,
    );
    return sql`(CHAR_LENGTH(${text}) - CHAR_LENGTH(REGEXP_REPLACE(${text}, ${sql.val(pattern)}, '')))`;
  },
  head: (value, length) => sql`LEFT(COALESCE(${asUnicode(value)}, ''), ${sql.lit(length)})`,
  length: (text) => sql`CHAR_LENGTH(${text})`,
  least: (a, b) => sql`LEAST(${a}, ${b})`,
});

/** False if the index may lack a word that begins so, or its character set may lack a letter. */
function canBeIndexed(word: string, columns: readonly Column[]): boolean {
  const isUnicode = columns.every(({ stored }) => stored?.collation?.startsWith("utf8"));
  const fits = isUnicode ? /^[^\u{10000}-\u{10ffff}]+$/u.test(word) : /^\w+$/.test(word);
  return fits && !STOP_WORDS.some((stop) => stop.startsWith(word.toLowerCase()));
}

function asUnicode(value: Sql): Sql {
  return sql`CONVERT(${value} USING utf8mb4)`;
}

function quote(name: string): string {
  return quoteName(name, "`");
}
