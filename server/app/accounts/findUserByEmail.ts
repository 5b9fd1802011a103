import { type Db, GatewayError } from "trellis-gateway";
import type { Id, Platform } from "../Platform.ts";

// Unguarded: addresses are private. So it gives nothing but the id.
export async function findUserByEmail(db: Db<Platform>, email: string): Promise<Id> {
  const user = await db.$unguarded.user.findUnique({ where: { email }, select: { userId: true } });
  if (!user) throw new GatewayError("NOT_FOUND", "No account has this e-mail address.");
  return user.userId;
}
