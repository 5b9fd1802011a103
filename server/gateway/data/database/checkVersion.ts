import { SetupError } from "../../errors/SetupError.ts";

/** A kind of database server. */
export interface ServerKind {
  name: string;
  /** The first version that has all that the gateway's SQL uses. */
  oldest: string;
}

/** @param reported As the server gives it, such as `10.11.6-MariaDB-log`. */
export function checkVersion({ name, oldest }: ServerKind, reported: string): void {
  // Some proxies keep the prefix with which MariaDB once passed for MySQL 5.5.
  const version = /\d+(\.\d+)*/.exec(reported.replace(/^5\.5\.5-/, ""))?.[0];
  if (version && version.localeCompare(oldest, "en", { numeric: true }) < 0) {
    throw new SetupError(
      `The server is ${name} ${version}, and the gateway needs ${oldest} or later.`,
    );
  }
}
