import { chmodSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { onTestFinished } from "vitest";
import { findPort, serverProcess } from "../../../../../testing/serverProcess.ts";
import { temporaryFolder } from "../../../../../testing/startPlatform.ts";

/**
 * Starts PgBouncer for one test, and returns the database's URL through it. By default it is in
 * transaction mode, with one server connection that every client shares.
 */
export async function startPgBouncer(program: string, databaseUrl: string, settings = {}) {
  const url = new URL(databaseUrl);
  const server = `host=${url.hostname} port=${url.port || 5432} user=${url.username}`;
  const password = url.password && `password=${decodeURIComponent(url.password)}`;
  url.host = `127.0.0.1:${await findPort()}`;
  const lines = Object.entries({
    listen_addr: url.hostname,
    listen_port: url.port,
    unix_socket_dir: "",
    auth_type: "any",
    pool_mode: "transaction",
    default_pool_size: 1,
    ...settings,
  }).map(([name, value]) => `${name} = ${value}`);

  const folder = temporaryFolder();
  chmodSync(folder.path, 0o755);
  const path = join(folder.path, "pgbouncer.ini");
  const ini = ["[databases]", `* = ${server} ${password}`, "[pgbouncer]", ...lines, ""];
  writeFileSync(path, ini.join("\n"));
  const user = process.getuid() === 0 ? ["-u", "nobody"] : [];
  const pooler = serverProcess(program, [...user, path], /process up/);
  onTestFinished(() => pooler.stop("SIGKILL").finally(folder.remove));
  await pooler.start();
  return url.href;
}
