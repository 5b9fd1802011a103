import { SetupError } from "../../errors/SetupError.ts";

/** The first version of each server that has all that the gateway's SQL uses. */
const OLDEST = { PostgreSQL: "11", MySQL: "8.0.14", MariaDB: "10.7" };

/** @param reported As the server gives it, such as `10.11.6-MariaDB-log`. */
export function checkVersion(server: keyof typeof OLDEST, reported: string): void {
  // Some proxies keep the prefix with which MariaDB once passed for MySQL 5.5.
  const version = /\d+(\.\d+)*/.exec(reported.replace(/^5\.5\.5-/, ""))?.[0];
  if (version && version.localeCompare(OLDEST[server], "en", { numeric: true }) < 0) {
    throw new SetupError(
      `The server is ${server} ${version}, and the gateway needs ${OLDEST[server]} or later.`,
    );
  }
}
