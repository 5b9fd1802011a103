import { sql } from "kysely";
import type { Catalog } from "../../../sql/Dialect.ts";
import { argsOf } from "../../../sql/fragments.ts";

/** The parts of a type's name that Prisma begins with a capital: `mediumblob` is `MediumBlob`. */
const WORDS =
  /^.|(?<=^(?:tiny|small|medium|big|long|var))(?:int|text|blob|char|binary)|(?<=^date)time/g;
const LABEL = /'((?:[^'\\]|''|\\.)*)'/g;
const ESCAPES: Record<string, string> = { "0": "\0", n: "\n", r: "\r" };

export const mysqlCatalog: Catalog = {
  defaultSchema: null,
  // Whether a table's name has a case depends on the server, so names are matched afterwards.
  columnsOf: () => sql`
    SELECT CONCAT('[', GROUP_CONCAT(JSON_ARRAY(
      NULL, CONCAT(c.TABLE_NAME), CONCAT(c.COLUMN_NAME), CONVERT(c.COLUMN_TYPE USING utf8mb4), c.IS_NULLABLE = 'YES',
      JSON_OBJECT('collation', CONCAT(c.COLLATION_NAME))
    )), ']')
    FROM information_schema.COLUMNS AS c WHERE c.TABLE_SCHEMA = DATABASE()`,
  tablesOf: () => sql`
    SELECT CONCAT('[', GROUP_CONCAT(JSON_ARRAY(NULL, CONCAT(t.TABLE_NAME), JSON_OBJECT(
      'engineWithoutRollback', IF(e.TRANSACTIONS = 'NO', CONCAT(t.ENGINE), NULL),
      'isLockable', e.TRANSACTIONS <=> 'YES',
      'indexes', JSON_EXTRACT(CONCAT('[', i.list, ']'), '$')
    ))), ']')
    FROM information_schema.TABLES AS t
      LEFT JOIN information_schema.ENGINES AS e ON e.ENGINE = t.ENGINE
      LEFT JOIN (
        SELECT CAST(TABLE_NAME AS BINARY) AS name,
          GROUP_CONCAT(JSON_ARRAY(CONCAT(INDEX_NAME), CONCAT(COLUMN_NAME))) AS list
        FROM information_schema.STATISTICS WHERE TABLE_SCHEMA = DATABASE() AND NON_UNIQUE = 0
        GROUP BY name
      ) AS i ON i.name = CAST(t.TABLE_NAME AS BINARY)
    WHERE t.TABLE_SCHEMA = DATABASE()`,
  rowId: () => undefined,
  parseType(declaration) {
    const own = /^\w+/.exec(declaration)![0];
    const name = own.replace(WORDS, (word) => word[0]!.toUpperCase() + word.slice(1));
    if (name === "Enum" || name === "Set") {
      const labels = Array.from(declaration.matchAll(LABEL), ([, label]) =>
        label!.replace(/''|\\(.)/g, (_, letter?: string) => ESCAPES[letter!] ?? letter ?? "'"),
      );
      return { name, args: [], labels };
    }
    const isUnsigned = name.endsWith("Int") && declaration.includes("unsigned");
    return { name: isUnsigned ? `Unsigned${name}` : name, args: argsOf(declaration) };
  },
};
