import type { Extension } from "trellis-gateway";
import { typedEmail } from "../accounts/accountSchemas.ts";
import { findUserByEmail } from "../accounts/findUserByEmail.ts";
import { requireViewer } from "../accounts/requireViewer.ts";
import { changeOwnTree, findOwn } from "../content/OwnTree.ts";
import { subtreeIds } from "../content/subtreeIds.ts";
import { invalidArgument } from "../invalidArgument.ts";
import { isSameId } from "../isSameId.ts";
import type { Platform } from "../Platform.ts";
import { WRITE_CONTENT } from "../scopes.ts";
import { withTrashedIds } from "../trash/withTrashedIds.ts";
import { addShares, LESS_VISIBLE_THAN, replaceVisibility } from "./access.ts";

export const sharingFields: Extension<Platform> = (builder) => {
  builder.queryField("sharedWithMe", (t) =>
    t.derivedConnection({
      type: "Content",
      description: "What others have shared with the viewer, without what those items hold.",
      scopes: "content:read",
      where(_args, ctx) {
        const shared = { shares: { some: { userId: requireViewer(ctx).userId } } };
        return { ...shared, parent: { isNot: shared } };
      },
    }),
  );

  builder.mutationFields((t) => ({
    setVisibility: t.prismaField({
      type: "Content",
      description:
        "Sets who may read an item. What it holds follows, except what was more visible than both the old value and the new.",
      scopes: WRITE_CONTENT,
      args: {
        contentId: t.arg({ type: "UUID", required: true }),
        visibility: t.arg({ type: builder.derivedEnum("Content", "visibility"), required: true }),
      },
      resolve: (_query, _root, { contentId, visibility }, ctx) =>
        changeOwnTree(ctx, async (tree) => {
          const item = await findOwn(tree, contentId);
          const parent = item.parentId && (await findOwn(tree, item.parentId));
          if (parent && LESS_VISIBLE_THAN[parent.visibility].includes(visibility)) {
            throw invalidArgument(
              "visibility",
              `An item cannot be less visible than its parent, which is ${parent.visibility}.`,
            );
          }
          const from = [item.visibility, ...LESS_VISIBLE_THAN[visibility]];
          await replaceVisibility(tree.tx, await withTrashedIds(tree, contentId), from, visibility);
          return findOwn(tree, contentId);
        }),
    }),

    shareContent: t.prismaField({
      type: "Content",
      description: "Lets the user with this address read an item, and all that it holds.",
      scopes: WRITE_CONTENT,
      args: {
        contentId: t.arg({ type: "UUID", required: true }),
        email: t.arg.string({ required: true, validate: typedEmail }),
      },
      resolve: (_query, _root, { contentId, email }, ctx) =>
        changeOwnTree(ctx, async (tree) => {
          const item = await findOwn(tree, contentId);
          const userId = await findUserByEmail(tree.tx, email);
          if (isSameId(userId, tree.ownerId)) throw invalidArgument("email", "It is your own.");
          await addShares(tree.tx, await subtreeIds(tree.tx, contentId), [userId]);
          return item;
        }),
    }),

    unshareContent: t.prismaField({
      type: "Content",
      description: "Stops sharing an item, and all that it holds, with a user.",
      scopes: WRITE_CONTENT,
      args: {
        contentId: t.arg({ type: "UUID", required: true }),
        userId: t.arg({ type: "UUID", required: true }),
      },
      resolve: (_query, _root, { contentId, userId }, ctx) =>
        changeOwnTree(ctx, async (tree) => {
          const item = await findOwn(tree, contentId);
          if (
            item.parentId &&
            (await tree.tx.share.count({ where: { contentId: item.parentId, userId } }))
          ) {
            throw invalidArgument("userId", "The item's parent is shared with this user.");
          }
          const ids = await withTrashedIds(tree, contentId);
          // Unguarded: some of the items may be in the trash, which no rule shows.
          await tree.tx.$unguarded.share.deleteMany({ where: { contentId: { in: ids }, userId } });
          return item;
        }),
    }),
  }));
};
