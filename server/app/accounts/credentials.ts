import type { Db, GatewayConfig } from "trellis-gateway";
import type { Platform, Viewer } from "../Platform.ts";
import { SCOPES } from "../scopes.ts";
import { readSessionCookie } from "./sessionCookie.ts";
import { signingKey } from "./signingKey.ts";
import { ISSUER } from "./signToken.ts";

const VIEWER = { userId: true, isAnonymous: true, isEditor: true, isAdmin: true } as const;

/** Each request reads its viewer afresh, so a logout or a dismissal counts at once. */
export const credentials: GatewayConfig<Platform>["credentials"] = {
  scopes: SCOPES,
  jwt: {
    issuer: ISSUER,
    audience: ISSUER,
    secret: signingKey,
    cookie: readSessionCookie,
    viewer: ({ jti }, db) => (jti ? viewerOfSession(db, jti) : null),
  },
  apiKeys: {
    model: "ApiKey",
    prefix: "trl",
    // A guest could not sign in again to revoke one.
    ownerId: (viewer) => (viewer.isAnonymous ? null : viewer.userId),
    // A key has no role, so it reads nothing that only an editor may.
    viewer: ({ ownerId }) => ({
      userId: ownerId,
      isAnonymous: false,
      isEditor: false,
      isAdmin: false,
    }),
  },
};

async function viewerOfSession(db: Db<Platform>, sessionId: string): Promise<Viewer | null> {
  // Unguarded: this is what finds the viewer.
  const session = await db.$unguarded.loginSession.findUnique({
    where: { sessionId },
    select: { user: { select: VIEWER } },
  });
  return session && { ...session.user, sessionId };
}
