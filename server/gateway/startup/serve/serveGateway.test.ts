import { readdirSync } from "node:fs";
import { expect, onTestFinished, test, vi } from "vitest";
import { createFolder } from "../../cli/testing/createFolder.ts";
import { readEnvironment } from "./readEnvironment.ts";
import { serveGateway } from "./serveGateway.ts";

test("variables have defaults, and may be empty, padded or in capitals", () => {
  expect(readEnvironment({ PORT: "", DATABASE_URL: " ", LOG_LEVEL: "WARN " })).toEqual({
    port: 4000,
    logLevel: "warn",
    drainDelayMs: 0,
  });
  expect(
    readEnvironment({
      PORT: "0",
      DATABASE_URL: "postgres://a/b\n",
      DATABASE_REPLICA_URL: "postgres://c/b",
      REDIS_URL: "rediss://d",
      TRELLIS_DRAIN_DELAY_MS: "5000",
    }),
  ).toEqual({
    port: 0,
    databaseUrl: "postgres://a/b",
    replicaUrl: "postgres://c/b",
    redisUrl: "rediss://d",
    logLevel: "info",
    drainDelayMs: 5000,
  });
});

test("one start names each fault of the environment and the config, quotes no URL, and opens nothing", async () => {
  onTestFinished(() => void vi.unstubAllEnvs());
  const env = {
    PORT: "65536",
    DATABASE_URL: "postgresql://me:hush#@host:port/db",
    DATABASE_REPLICA_URL: "file:hush.db",
    REDIS_URL: "hush:6379",
    LOG_LEVEL: "loud",
    TRELLIS_DRAIN_DELAY_MS: "5s",
  };
  for (const [name, value] of Object.entries(env)) vi.stubEnv(name, value);
  const { root } = createFolder({
    "schema.prisma": 'datasource db {\n provider = "postgresql"\n}\nmodel Note {\n id Int @id\n}',
  });
  const { message } = await serveGateway(
    {
      models: { Notes: { read: true } },
      credentials: {
        jwt: { secret: () => "hush", issuer: "a", audience: "b", viewer: () => null },
      },
      telemetry: { metrics: { token: undefined } },
      database: { migrations: "migrations", embeddedDir: "data" },
    },
    { root },
  ).catch((error) => error);

  expect(message.split("\n")).toEqual([
    'PORT must be a number from 0 to 65535, not "65536".',
    "DATABASE_URL must be a valid postgresql:, mysql: or file: URL.",
    "DATABASE_REPLICA_URL must be a valid postgresql: or mysql: URL.",
    "REDIS_URL must be a valid redis: or rediss: URL.",
    'LOG_LEVEL must be one of trace, debug, info, warn, error, fatal, silent, not "loud".',
    'TRELLIS_DRAIN_DELAY_MS must be a number from 0 to 600000, not "5s".',
    expect.stringMatching(/^config.credentials.jwt.secret is weak/),
    expect.stringMatching(/^config.telemetry.metrics.token is missing/),
    expect.stringContaining("Notes"),
  ]);
  expect(readdirSync(root)).toEqual(["schema.prisma"]);
});
