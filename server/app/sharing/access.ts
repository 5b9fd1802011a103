// A child is never less visible than its parent. These keep it so, under the owner's lock.
import type { Db } from "trellis-gateway";
import type { Content, Visibility } from "../../../prisma/generated/client.ts";
import { subtreeIds } from "../content/subtreeIds.ts";
import type { Id, Platform } from "../Platform.ts";

export const LESS_VISIBLE_THAN: Record<Visibility, Visibility[]> = {
  private: [],
  unlisted: ["private"],
  public: ["private", "unlisted"],
};

/** Lets whoever may read `parent` read an item and all that it holds. */
export async function inheritAccess(
  tx: Db<Platform>,
  contentId: Id,
  parent: Content,
): Promise<void> {
  const ids = await subtreeIds(tx, contentId);
  await replaceVisibility(tx, ids, LESS_VISIBLE_THAN[parent.visibility], parent.visibility);
  const shares = await tx.share.findMany({ where: { contentId: parent.contentId } });
  if (shares.length > 0)
    await addShares(
      tx,
      ids,
      shares.map(({ userId }) => userId),
    );
}

export async function replaceVisibility(
  tx: Db<Platform>,
  contentIds: Id[],
  from: Visibility[],
  to: Visibility,
): Promise<void> {
  // Unguarded: some of the items may be in the trash, which no rule shows.
  await tx.$unguarded.content.updateMany({
    where: { contentId: { in: contentIds }, visibility: { in: from } },
    data: { visibility: to },
  });
}

export async function addShares(tx: Db<Platform>, contentIds: Id[], userIds: Id[]): Promise<void> {
  await tx.share.createMany({
    data: contentIds.flatMap((contentId) => userIds.map((userId) => ({ contentId, userId }))),
    skipDuplicates: true,
  });
}
