import mariadb from "mariadb";
import { sessionSettings } from "../../data/engines/mysql/sessionSettings.ts";

/** How many rows a statement reads, by the account of PostgreSQL, MySQL or MariaDB. */
export async function rowsRead(database, gateway, { sql, values }) {
  if (database.provider === "postgresql") {
    const explain = `EXPLAIN (ANALYZE, FORMAT JSON) ${sql}`;
    const [{ Plan }] = JSON.parse(await gateway.database.read({ sql: explain, values }));
    const count = (node) => {
      const own = node["Relation Name"]
        ? (node["Actual Rows"] + (node["Rows Removed by Filter"] ?? 0)) * node["Actual Loops"]
        : 0;
      return (node.Plans ?? []).reduce((sum, inner) => sum + count(inner), own);
    };
    return count(Plan);
  }
  const session = await mariadb.createConnection(gateway.databaseUrl.replace("mysql", "mariadb"));
  const count = async () => {
    const counters = await session.query("SHOW SESSION STATUS LIKE 'Handler_read%'");
    return counters.reduce((sum, { Value }) => sum + Number(Value), 0);
  };
  try {
    const server = database.name === "MySQL" ? "mysql" : "mariadb";
    const settings = { readOnly: true, statementTimeoutMs: 60_000 };
    for (const setting of sessionSettings(server, "", settings)) await session.query(setting);
    const before = await count();
    await session.execute(sql, values);
    return (await count()) - before;
  } finally {
    await session.end();
  }
}
