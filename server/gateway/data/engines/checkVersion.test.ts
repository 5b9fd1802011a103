import { expect, test } from "vitest";
import { checkVersion } from "../database/checkVersion.ts";
import { MARIADB, MYSQL } from "./mysql/probeServer.ts";
import { POSTGRESQL } from "./postgresql/server/prepareServer.ts";

test.each([
  [MYSQL, "5.7.44-log", "MySQL 5.7.44, and the gateway needs 8.0.14"],
  [MYSQL, "8.0.9", "MySQL 8.0.9, and the gateway needs 8.0.14"],
  [MARIADB, "5.5.5-10.6.18-MariaDB", "MariaDB 10.6.18, and the gateway needs 10.7"],
  [POSTGRESQL, "9.6.24", "PostgreSQL 9.6.24, and the gateway needs 11"],
] as const)("%o %s is refused", (server, version, message) => {
  expect(() => checkVersion(server, version)).toThrow(`The server is ${message} or later.`);
});

test.each([
  [MYSQL, "8.0.14"],
  [MYSQL, "8.0.31-google"],
  [MYSQL, "10.0.0"],
  [MARIADB, "5.5.5-10.11.6-MariaDB-0+deb12u1"],
  [POSTGRESQL, "18beta1 (Debian 18~beta1-1)"],
] as const)("%o %s passes", (server, version) => {
  expect(() => checkVersion(server, version)).not.toThrow();
});
