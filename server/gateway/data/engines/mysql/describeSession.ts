import type mariadb from "mariadb";

/** A connection, as its server sees it. */
export interface SessionFacts {
  version: string;
  sqlMode: string;
  /** Tells apart the servers that one address may lead to. */
  serverName: string;
  /** Undefined behind a proxy, which numbers its clients in its own way. */
  threadId: number | undefined;
}

export async function describeSession(connection: mariadb.Connection): Promise<SessionFacts> {
  // The LIMIT outranks a default sql_select_limit, even one of 0.
  const sql = `SELECT VERSION(), @@sql_mode, @@hostname, @@port, @@server_id, CONNECTION_ID() LIMIT 1`;
  const [row] = await connection.query<unknown[][]>({ sql, rowsAsArray: true });
  const [version, sqlMode, hostname, port, serverId, id] = row!.map(String);
  return {
    version: version!,
    sqlMode: sqlMode!,
    serverName: [hostname, port, serverId].join(),
    threadId: Number(id) === connection.threadId ? Number(id) : undefined,
  };
}
