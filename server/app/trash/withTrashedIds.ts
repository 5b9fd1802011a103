import type { OwnTree } from "../content/OwnTree.ts";
import { subtreeIds } from "../content/subtreeIds.ts";
import type { Id } from "../Platform.ts";

/** A subtree, and what was deleted from it. A restore must not bring back access that has since ended. */
export async function withTrashedIds(tree: OwnTree, contentId: Id): Promise<Id[]> {
  const ids = await subtreeIds(tree.tx, contentId);
  // Unguarded: an entry that has expired is hidden, and still leads to what was deleted from it.
  const trashed = await tree.tx.$unguarded.trashItem.findMany({
    where: { ownerId: tree.ownerId, formerParentId: { in: ids } },
  });
  for (const item of trashed) ids.push(...(await withTrashedIds(tree, item.contentId)));
  return ids;
}
