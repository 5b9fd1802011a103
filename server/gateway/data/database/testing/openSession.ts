import mariadb from "mariadb";
import pg from "pg";
import { onTestFinished } from "vitest";

/** Another program's connection, which lasts for one test. It gives the rows of some SQL. */
export async function openSession(url: string) {
  if (url.startsWith("postgres")) {
    const client = new pg.Client(url).on("error", () => undefined);
    await client.connect();
    onTestFinished(() => client.end());
    return async (sql: string) => [await client.query(sql)].flat().at(-1).rows;
  }
  const connection = await mariadb.createConnection(url.replace(/^mysql/, "mariadb"));
  onTestFinished(() => connection.end());
  return (sql: string) => connection.query(sql);
}
