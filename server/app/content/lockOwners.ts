import type { Db } from "trellis-gateway";
import type { Id, Platform } from "../Platform.ts";

/**
 * Holds these users' trees still until the transaction ends. A tree has one owner, so under this
 * lock no two moves can make a cycle, and no child can slip in below its parent's visibility.
 * Taking the rows in order avoids deadlocks.
 */
export async function lockOwners(tx: Db<Platform>, ...userIds: Id[]): Promise<void> {
  // Unguarded: a row lock takes SQL.
  await tx.$unguarded.$queryRaw`
    SELECT 1 FROM "User" WHERE "userId" = ANY(${userIds}::bytea[])
    ORDER BY "userId" FOR NO KEY UPDATE`;
}
