import { checkVersion, type ServerKind } from "../../../database/checkVersion.ts";
import type { ConnectionSettings } from "../../../database/Database.ts";
import type { DatabaseUrl } from "../../../database/url/DatabaseUrl.ts";
import { migrate } from "../migrations/migrate.ts";
import { clientClass } from "./clientClass.ts";
import { isSessionShared } from "./isSessionShared.ts";
import { migrateBehindPooler } from "./migrateBehindPooler.ts";
import { TransactionSettings } from "./TransactionSettings.ts";

export const POSTGRESQL: ServerKind = { name: "PostgreSQL", oldest: "11" };

/**
 * Checks a server and applies its pending migrations, on a connection that ends here. Neither the
 * lock nor anything that a script leaves in its session can then reach a pool.
 */
export async function prepareServer(
  url: DatabaseUrl,
  settings: ConnectionSettings,
): Promise<{ isShared: boolean }> {
  const { migrations, logger } = settings;
  const client = new (clientClass(url))();
  try {
    await client.connect();
    const { rows } = await client.query<{ server_version: string }>("SHOW server_version");
    checkVersion(POSTGRESQL, rows[0]!.server_version);
    const isShared = await isSessionShared(client, url);
    if (!migrations) return { isShared };

    if (isShared) {
      await migrateBehindPooler(client, url, migrations, settings);
    } else {
      await client.query(new TransactionSettings({ ...url, ...settings }).forSession);
      await migrate(client, url.schema ?? "public", migrations, logger);
    }
    return { isShared };
  } finally {
    await client.end();
  }
}
