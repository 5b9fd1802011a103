import { randomUUID } from "node:crypto";
import { once } from "node:events";
import { createServer } from "node:http";
import { pino } from "pino";
import { createGateway } from "trellis-gateway";
import { afterAll, beforeAll, describe, vi } from "vitest";
import { graphqlClient } from "../../../testing/graphqlClient.ts";
import { createDatabase, describeWith } from "../../../testing/services.ts";
import { ROOT } from "../../../testing/startPlatform.ts";
import config from "../../../trellis.config.ts";

export const PASSWORD = "a long password";

export const REGISTER = `mutation ($email: String!, $password: String = "${PASSWORD}", $lastNames: String = "Tester") {
  register(email: $email, password: $password, lastNames: $lastNames) { token user { userId email } }
}`;

/** Runs a suite against the platform's API, on PGlite and on a PostgreSQL server. */
export function describePlatform(name: string, suite: (platform) => void) {
  describe(`${name} on PGlite`, () => suite(usePlatform()));
  describeWith("PostgreSQL", `${name} on PostgreSQL`, (url) => suite(usePlatform(url)));
}

function usePlatform(serverUrl?: string) {
  const platform = {};
  let database, gateway, server;

  beforeAll(async () => {
    vi.stubEnv("TRELLIS_TOKEN_SECRET", randomUUID());
    database = serverUrl && (await createDatabase(serverUrl));
    gateway = await createGateway(config, {
      root: ROOT,
      databaseUrl: database?.url ?? ":memory:",
      logger: pino({ level: "error" }),
    });
    server = createServer(gateway.listener).listen(0, "127.0.0.1");
    await once(server, "listening");
    const origin = `http://127.0.0.1:${server.address().port}`;
    const client = (headers = {}) => graphqlClient(origin, headers);

    async function newUser() {
      const email = `${randomUUID()}@example.com`;
      const { token, user } = (await client().data(REGISTER, { email })).register;
      return { ...user, token, ...client({ authorization: `Bearer ${token}` }) };
    }
    Object.assign(platform, { origin, db: gateway.db, client, newUser, visitor: client() });
  });

  afterAll(async () => {
    vi.unstubAllEnvs();
    server?.closeAllConnections();
    server?.close();
    await gateway?.close();
    await database?.drop();
  });
  return platform;
}
