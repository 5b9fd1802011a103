import { expect, test } from "vitest";
import { checkVersion } from "./checkVersion.ts";

test.each([
  ["MySQL", "5.7.44-log", "MySQL 5.7.44, and the gateway needs 8.0.14"],
  ["MySQL", "8.0.9", "MySQL 8.0.9, and the gateway needs 8.0.14"],
  ["MariaDB", "5.5.5-10.6.18-MariaDB", "MariaDB 10.6.18, and the gateway needs 10.7"],
  ["PostgreSQL", "9.6.24", "PostgreSQL 9.6.24, and the gateway needs 11"],
] as const)("%s %s is refused", (server, version, message) => {
  expect(() => checkVersion(server, version)).toThrow(`The server is ${message} or later.`);
});

test.each([
  ["MySQL", "8.0.14"],
  ["MySQL", "8.0.31-google"],
  ["MySQL", "10.0.0"],
  ["MariaDB", "5.5.5-10.11.6-MariaDB-0+deb12u1"],
  ["PostgreSQL", "18beta1 (Debian 18~beta1-1)"],
] as const)("%s %s passes", (server, version) => {
  expect(() => checkVersion(server, version)).not.toThrow();
});
