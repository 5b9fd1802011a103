import { afterAll, beforeAll, describe } from "vitest";
import { createDatabase, describeWith } from "../../../testing/services.ts";
import { openPlatform } from "./openPlatform.ts";

/** PGlite takes seconds to start, so a worker's suites share one, which each empties. */
let embedded;

/** Runs a suite against the platform's API, on PGlite and on a PostgreSQL server. */
export function describePlatform(name: string, suite: (platform, database) => void) {
  describe(`${name} on PGlite`, () => suite(useEmbeddedPlatform(), { isServer: false }));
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
