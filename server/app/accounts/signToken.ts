import { SignJWT } from "jose";
import type { LoginSession } from "../../../prisma/generated/client.ts";
import { signingKey } from "./signingKey.ts";

/** The platform's tokens are for itself, so this is their audience too. */
export const ISSUER = "trellis-platform";

/** The token names a session and not a user, which is what lets `logout` revoke it. */
export function signToken({ sessionId, expiresAt }: LoginSession): Promise<string> {
  return new SignJWT()
    .setProtectedHeader({ alg: "HS256" })
    .setIssuer(ISSUER)
    .setAudience(ISSUER)
    .setJti(sessionId)
    .setExpirationTime(expiresAt)
    .sign(new TextEncoder().encode(signingKey()));
}
