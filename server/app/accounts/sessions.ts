import { randomBytes } from "node:crypto";
import type { Context, Db } from "trellis-gateway";
import type { User } from "../../../prisma/generated/client.ts";
import type { Platform } from "../Platform.ts";
import { setSessionCookie } from "./sessionCookie.ts";
import { signToken } from "./signToken.ts";

const LIFETIME_SECONDS = 30 * 24 * 60 * 60;

export type Session = Pick<User, "userId"> & { token: string };

/**
 * Signs a user in, for the rest of this request too.
 *
 * @param getUser Runs in the session's transaction, so that a new account comes with one or not at all.
 */
export async function startSession(
  ctx: Context<Platform>,
  getUser: (tx: Db<Platform>) => User | Promise<User>,
): Promise<Session> {
  const sessionId = randomBytes(16).toString("base64url");
  const expiresAt = new Date(Date.now() + LIFETIME_SECONDS * 1000);
  const { viewer, token } = await ctx.db.$transaction(async (tx) => {
    const { userId, isAnonymous, isEditor, isAdmin } = await getUser(tx);
    // Unguarded: sessions are closed to every viewer, and there is none yet.
    const { loginSession } = tx.$unguarded;
    await loginSession.deleteMany({ where: { userId, expiresAt: { lt: new Date() } } });
    const created = await loginSession.create({ data: { sessionId, userId, expiresAt } });
    const viewer = { userId, isAnonymous, isEditor, isAdmin, sessionId };
    return { viewer, token: await signToken(created) };
  });
  ctx.setViewer(viewer);
  setSessionCookie(ctx, token, LIFETIME_SECONDS);
  return { userId: viewer.userId, token };
}

/** Revokes the request's token. Returns whether there was one to revoke. */
export async function endSession(ctx: Context<Platform>): Promise<boolean> {
  const sessionId = ctx.viewer?.sessionId;
  if (!sessionId) return false;
  // Unguarded: sessions are closed to every viewer.
  await ctx.db.$unguarded.loginSession.deleteMany({ where: { sessionId } });
  ctx.setViewer(null);
  setSessionCookie(ctx, "", 0);
  return true;
}
