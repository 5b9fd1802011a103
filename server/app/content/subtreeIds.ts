import type { Db } from "trellis-gateway";
import type { Id, Platform } from "../Platform.ts";

/**
 * The ids of an item and of all that it holds.
 * Unguarded: the item may be in the trash, or be another's, of which a copy takes all.
 */
export async function subtreeIds(tx: Db<Platform>, contentId: Id): Promise<Id[]> {
  const { content } = tx.$unguarded;
  const items = await content.findMany({
    where: content.descendantsOf({ contentId }, { includeSelf: true }),
    select: { contentId: true },
  });
  return items.map((item) => item.contentId);
}
