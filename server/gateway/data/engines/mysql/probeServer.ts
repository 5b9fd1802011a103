import mariadb from "mariadb";
import { checkVersion, type ServerKind } from "../../database/checkVersion.ts";
import { CONNECTION_WAIT_MS } from "../../database/Database.ts";
import type { DatabaseUrl } from "../../database/url/DatabaseUrl.ts";
import { describeSession } from "./describeSession.ts";
import { COLLATION } from "./sessionSettings.ts";

export const MYSQL: ServerKind = { name: "MySQL", oldest: "8.0.14" };
export const MARIADB: ServerKind = { name: "MariaDB", oldest: "10.7" };

/** Which server answered, and the settings with which it did. */
export interface Probed {
  server: "mysql" | "mariadb";
  config: mariadb.ConnectionConfig;
}

/** Connects once before there is a pool, which would retry until it timed out, and hide why. */
export async function probeServer(url: DatabaseUrl): Promise<Probed> {
  const config = configOf(url);
  if (url.socket && url.password && url.tls === undefined) {
    // Over a socket, MySQL expects a caching_sha2_password account's first login to bring the
    // password itself, which the driver sends only inside TLS.
    const ssl = { rejectUnauthorized: false };
    const probed = await probe({ ...config, ssl }).catch(() => undefined);
    if (probed?.server === "mysql") return probed;
  }
  try {
    return await probe(config);
  } catch (error) {
    const hasNoTls = (error as mariadb.SqlError).code === "ER_SERVER_SSL_DISABLED";
    if (hasNoTls && url.isTlsOptional) return probe({ ...config, ssl: false });
    throw error;
  }
}

async function probe(config: mariadb.ConnectionConfig): Promise<Probed> {
  const connection = await mariadb.createConnection(config);
  const { version } = await describeSession(connection).finally(() => connection.end());
  const isMariadb = /mariadb/i.test(version) || connection.info?.isMariaDB();
  checkVersion(isMariadb ? MARIADB : MYSQL, version);
  return { server: isMariadb ? "mariadb" : "mysql", config };
}

function configOf(url: DatabaseUrl): mariadb.ConnectionConfig {
  const { host, port, user, password, database, tls } = url;
  return {
    ...{ host, port, user, password, database },
    socketPath: url.socket,
    ssl: tls ? { ...tls } : false,
    // Without TLS, a caching_sha2_password account needs the key for its first login after a restart.
    allowPublicKeyRetrieval: url.mayFetchPublicKey ?? true,
    cachingRsaPublicKey: url.publicKey,
    connectTimeout: url.connectTimeoutMs ?? CONNECTION_WAIT_MS / 2,
    // Without it the driver sends SET NAMES, and as with `initSql`, a server that goes away
    // meanwhile would end the process.
    collation: COLLATION.toUpperCase(),
    // Otherwise errors, and so logs, quote the values of a statement.
    logParam: false,
  };
}
