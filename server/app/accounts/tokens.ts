import { errors, jwtVerify, SignJWT } from "jose";
import type { LoginSession } from "../../../prisma/generated/client.ts";
import { signingKey } from "./signingKey.ts";

const ALGORITHM = "HS256";

/** The token names a session and not a user, which is what lets `logout` revoke it. */
export function signToken({ sessionId, expiresAt }: LoginSession): Promise<string> {
  return new SignJWT()
    .setProtectedHeader({ alg: ALGORITHM })
    .setJti(sessionId)
    .setExpirationTime(expiresAt)
    .sign(signingKey());
}

/** Nothing for a token that is malformed, expired, or signed with another key. */
export async function sessionIdOf(token: string): Promise<string | undefined> {
  try {
    return (await jwtVerify(token, signingKey(), { algorithms: [ALGORITHM] })).payload.jti;
  } catch (error) {
    if (error instanceof errors.JOSEError) return undefined;
    throw error;
  }
}
