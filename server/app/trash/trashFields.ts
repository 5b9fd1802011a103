import type { Db, Extension } from "trellis-gateway";
import { findMisfit } from "../content/findMisfit.ts";
import { changeOwnTree, findOwn } from "../content/OwnTree.ts";
import { putInPlace } from "../content/putInPlace.ts";
import type { Id, Platform } from "../Platform.ts";
import { WRITE_CONTENT } from "../scopes.ts";

const KEPT_MS = 30 * 24 * 60 * 60 * 1000;

export const trashFields: Extension<Platform> = (builder) => {
  builder.mutationFields((t) => ({
    deleteContent: t.prismaField({
      type: "TrashItem",
      description: "Moves an item, with all that it holds, to the trash for 30 days.",
      scopes: WRITE_CONTENT,
      args: { contentId: t.arg({ type: "UUID", required: true }) },
      resolve: (_query, _root, { contentId }, ctx) =>
        changeOwnTree(ctx, async (tree) => {
          // Unguarded: `parentId` is closed, and the entry refers to an item that no rule shows any
          // more.
          const { content, trashItem } = tree.tx.$unguarded;
          const { ownerId, name, type, parentId: formerParentId } = await findOwn(tree, contentId);
          // Cut loose, it is passed over by whatever is done to its former parent.
          await content.update({ where: { contentId }, data: { parentId: null } });
          await setTrashed(tree.tx, contentId, true);
          const deletedAt = new Date();
          const expiresAt = new Date(deletedAt.getTime() + KEPT_MS);
          return trashItem.create({
            data: { contentId, ownerId, name, type, formerParentId, deletedAt, expiresAt },
          });
        }),
    }),

    restoreContent: t.prismaField({
      type: "Content",
      description:
        "Brings an item back from the trash, to the end of its former parent, or of the top level if that is gone.",
      scopes: WRITE_CONTENT,
      args: { contentId: t.arg({ type: "UUID", required: true }) },
      resolve: (_query, _root, { contentId }, ctx) =>
        changeOwnTree(ctx, async (tree) => {
          const { tx } = tree;
          const { formerParentId } = await tx.trashItem.delete({ where: { contentId } });
          await setTrashed(tx, contentId, false);
          const item = await findOwn(tree, contentId);
          const parent =
            formerParentId &&
            (await tx.content.findUnique({
              where: { contentId: formerParentId },
              select: { contentId: true, type: true },
            }));
          const fits = parent && !(await findMisfit(tx, item, parent));
          return putInPlace(tree, item, { parentId: fits ? formerParentId : null });
        }),
    }),

    purgeContent: t.boolean({
      description: "Deletes an item of the trash for good. Its remixes and assignments stay.",
      scopes: WRITE_CONTENT,
      args: { contentId: t.arg({ type: "UUID", required: true }) },
      resolve: (_root, { contentId }, ctx) =>
        changeOwnTree(ctx, async ({ tx }) => {
          await tx.trashItem.findUniqueOrThrow({ where: { contentId } });
          // Unguarded: no rule shows what is in the trash.
          await tx.$unguarded.content.delete({ where: { contentId } });
          return true;
        }),
    }),
  }));
};

async function setTrashed(tx: Db<Platform>, contentId: Id, isTrashed: boolean): Promise<void> {
  // Unguarded: no rule shows what is in the trash.
  const { content } = tx.$unguarded;
  await content.updateMany({
    where: content.descendantsOf({ contentId }, { includeSelf: true }),
    data: { isTrashed },
  });
}
