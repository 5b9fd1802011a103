import { afterAll, beforeAll, describe } from "vitest";
import { createDatabase, describeWith } from "../../../testing/services.ts";
import { openPlatform } from "./openPlatform.ts";

/** PGlite takes seconds to start, so a worker's suites share one, which each empties. */
let embedded;

type Suite = (platform, database: { isServer: boolean }) => void;

/** Runs a suite against the platform's API: on a PostgreSQL server, where races are real, or else on PGlite. */
export function describePlatform(name: string, suite: Suite) {
  const hasServer = process.env.TEST_POSTGRES_URL || process.env.TEST_REQUIRE_SERVICES;
  (hasServer ? onServer : onPglite)(name, suite);
}

/** For a suite that tries raw SQL, bytes or every policy. */
export function describePlatformOnBoth(name: string, suite: Suite) {
  onPglite(name, suite);
  onServer(name, suite);
}

function onPglite(name: string, suite: Suite) {
  describe(`${name} on PGlite`, () => suite(useEmbeddedPlatform(), { isServer: false }));
}

function onServer(name: string, suite: Suite) {
  describeWith("PostgreSQL", `${name} on PostgreSQL`, (url) =>
    suite(useServerPlatform(url), { isServer: true }),
  );
}

export function useEmbeddedPlatform() {
  const platform = {};
  beforeAll(async () => {
    Object.assign(platform, await (embedded ??= openPlatform(":memory:")));
    await platform.db.$executeRaw`TRUNCATE "User" CASCADE`;
  });
  return platform;
}

export function useServerPlatform(serverUrl: string) {
  const platform = {};
  beforeAll(async () => {
    const database = await createDatabase(serverUrl);
    Object.assign(platform, { databaseUrl: database.url, drop: database.drop });
    Object.assign(platform, await openPlatform(database.url));
  });
  afterAll(async () => {
    await platform.close?.();
    await platform.drop?.();
  });
  return platform;
}
