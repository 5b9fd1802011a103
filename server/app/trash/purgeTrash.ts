import type { Db } from "trellis-gateway";
import type { Platform } from "../Platform.ts";

/**
 * Deletes for good what has expired in anyone's trash, and the images that nothing has any more.
 * Unguarded: it runs on a timer, for no viewer.
 */
export async function purgeTrash({ $unguarded: db }: Db<Platform>): Promise<void> {
  await db.content.deleteMany({ where: { trashItem: { expiresAt: { lte: new Date() } } } });
  await db.image.deleteMany({ where: { documents: { none: {} }, assignments: { none: {} } } });
}
