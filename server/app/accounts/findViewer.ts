import type { Db } from "trellis-gateway";
import type { Platform, Viewer } from "../Platform.ts";
import { readSessionCookie } from "./sessionCookie.ts";
import { sessionIdOf } from "./tokens.ts";

/** A bad token means no viewer and no error, or a stale cookie would get in the way of `login`. */
export async function findViewer(request: Request, db: Db<Platform>): Promise<Viewer | null> {
  const bearer = /^Bearer +(.*)$/i.exec(request.headers.get("authorization") ?? "")?.[1];
  const token = bearer ?? readSessionCookie(request);
  const sessionId = token && (await sessionIdOf(token));
  if (!sessionId) return null;
  const session = await db.$unguarded.loginSession.findUnique({
    where: { sessionId },
    select: {
      user: { select: { userId: true, isAnonymous: true, isEditor: true, isAdmin: true } },
    },
  });
  return session && { ...session.user, sessionId };
}
