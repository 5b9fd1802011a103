import type pg from "pg";

/**
 * Has names without a schema mean the one that the gateway reads, whatever the role's search path
 * begins with. The rest of the path stays, as hosts keep their extensions there.
 */
export async function putSchemaFirst(
  client: pg.ClientBase,
  schema: string,
  lifetime: "session" | "transaction",
): Promise<void> {
  await client.query(
    `SELECT set_config('search_path',
      concat_ws(', ', quote_ident($1), nullif(current_setting('search_path'), '')), $2)`,
    [schema, lifetime === "transaction"],
  );
}
