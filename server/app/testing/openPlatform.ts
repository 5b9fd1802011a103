import { randomUUID } from "node:crypto";
import { once } from "node:events";
import { createServer } from "node:http";
import { pino } from "pino";
import { createGateway } from "trellis-gateway";
import { toApiUuid } from "trellis-gateway/wire";
import { vi } from "vitest";
import { graphqlClient } from "../../../testing/graphqlClient.ts";
import { ROOT } from "../../../testing/startPlatform.ts";
import config from "../../../trellis.config.ts";
import { signToken } from "../accounts/signToken.ts";
import { apiListener } from "../apiListener.ts";
import { actionsOf } from "./actionsOf.ts";

let addresses = 0;

/** The platform's API over HTTP, behind a proxy that gives each client an address of its own. */
export async function openPlatform(
  databaseUrl: string,
  changes = {},
  logger = pino({ level: "error" }),
) {
  vi.stubEnv("TRELLIS_TOKEN_SECRET", randomUUID());
  const gateway = await createGateway(
    { ...config, trustProxy: ["loopback"], ...changes },
    { root: ROOT, databaseUrl, logger },
  ).finally(() => vi.unstubAllEnvs());
  const server = createServer(apiListener(gateway, console.error)).listen(0, "127.0.0.1").unref();
  await once(server, "listening");
  const origin = `http://127.0.0.1:${server.address().port}`;
  const db = gateway.db.$unguarded;

  function client(own = {}) {
    const address = `10.0.${++addresses >> 8}.${addresses & 255}`;
    const headers = { "x-forwarded-for": address, ...own };
    const request = (path, init = {}) =>
      fetch(origin + path, { ...init, headers: { ...headers, ...init.headers } });
    const base = { ...graphqlClient(origin, headers), headers, fetch: request };
    return { ...base, ...actionsOf(base) };
  }

  const bearing = (token) => client({ authorization: `Bearer ${token}` });

  /** Signed in, and with no password, since hashing one takes longer than most tests. */
  async function newUser(columns = {}) {
    const email = columns.isAnonymous ? null : `${randomUUID()}@example.com`;
    const { userId } = await db.user.create({ data: { email, lastNames: "Tester", ...columns } });
    const expiresAt = new Date(Date.now() + 3_600_000);
    const session = await db.loginSession.create({
      data: { sessionId: randomUUID(), userId, expiresAt },
    });
    const token = await signToken(session);
    return { userId: toApiUuid(userId), email, token, ...bearing(token) };
  }

  async function close() {
    server.closeAllConnections();
    server.close();
    await gateway.close();
  }
  return { origin, gateway, db, client, bearing, newUser, visitor: client(), close };
}
