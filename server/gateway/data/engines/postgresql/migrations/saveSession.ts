import type pg from "pg";

/**
 * Notes a session's settings and role, and returns a function that restores them. That also drops
 * whatever else a script may leave in a session, such as a temporary table that hides a real one.
 */
export async function saveSession(client: pg.ClientBase): Promise<() => Promise<void>> {
  // The role comes last, as it may lack the right to set the others.
  const { rows } = await client.query<{ name: string; setting: string }>(
    `SELECT name, setting FROM pg_settings WHERE source = 'session'
      AND name NOT IN ('transaction_isolation', 'transaction_read_only', 'transaction_deferrable')
    UNION ALL SELECT 'role', current_setting('role')`,
  );
  const { rows: users } = await client.query<{ name: string }>("SELECT session_user AS name");
  const script = [
    `SET SESSION AUTHORIZATION ${client.escapeIdentifier(users[0]!.name)}`,
    "RESET ALL",
    ...rows.map(({ name, setting }) => {
      const values = [name, setting].map((text) => client.escapeLiteral(text));
      return `SELECT pg_catalog.set_config(${values.join(", ")}, false)`;
    }),
    "CLOSE ALL",
    "UNLISTEN *",
    "DISCARD TEMP",
  ].join("; ");
  return async () => void (await client.query(script));
}
