import type { Extension } from "trellis-gateway";
import { requireViewer } from "../accounts/requireViewer.ts";
import { nameSchema } from "../nameSchema.ts";
import type { Platform } from "../Platform.ts";
import { WRITE_CONTENT } from "../scopes.ts";
import { loadAncestry } from "./loadAncestry.ts";
import { changeOwnTree, findOwn } from "./OwnTree.ts";
import { putInPlace } from "./putInPlace.ts";

export const contentFields: Extension<Platform> = (builder) => {
  builder.prismaObjectField("User", "numCommunity", (t) =>
    t.relationCount("contents", {
      description: "How many public items the user owns.",
      scopes: "content:read",
      where: { visibility: "public" },
    }),
  );

  builder.prismaObjectField("Content", "excerpt", (t) =>
    t.string({
      description: "The first 400 characters of `body`, for a list.",
      // A character may take two code units.
      resolve: ({ body }) => Array.from(body.slice(0, 800)).slice(0, 400).join(""),
    }),
  );

  // It takes the place of the derived connection, since clients know it as a list.
  builder.prismaObjectField("Content", "ancestors", (t) =>
    t.prismaField({
      type: ["Content"],
      description: "What holds this item, from the top down, as far as the viewer may list it.",
      resolve: async (_query, { contentId }, _args, { db }) =>
        (await loadAncestry(db, contentId, "parent")).reverse(),
    }),
  );

  builder.queryField("myContents", (t) =>
    t.derivedConnection({
      type: "Content",
      description:
        "What the viewer owns, at any depth. `parent: { is: null }` gives the top level.",
      scopes: "content:read",
      where: (_args, ctx) => ({ ownerId: requireViewer(ctx).userId }),
    }),
  );

  builder.mutationFields((t) => ({
    createContent: t.prismaField({
      type: "Content",
      description: "Creates an item. It is as visible as its parent, and private without one.",
      scopes: WRITE_CONTENT,
      args: {
        type: t.arg({ type: builder.derivedEnum("Content", "type"), required: true }),
        name: t.arg.string({ required: true, validate: nameSchema }),
        parentId: t.arg({ type: "UUID", description: "An item of the viewer's own." }),
      },
      resolve: (_query, _root, { type, name, parentId }, ctx) =>
        changeOwnTree(ctx, async (tree) => {
          const data = { type, name, ownerId: tree.ownerId };
          const { contentId } = await tree.tx.content.create({ data, select: { contentId: true } });
          return putInPlace(tree, { contentId, type, parentId: null }, { parentId });
        }),
    }),

    moveContent: t.prismaField({
      type: "Content",
      description:
        "Moves or reorders an item. It, and all that it holds, becomes at least as visible as its new parent.",
      scopes: WRITE_CONTENT,
      args: {
        contentId: t.arg({ type: "UUID", required: true }),
        parentId: t.arg({ type: "UUID", description: "Null for the top level." }),
        beforeId: t.arg({
          type: "UUID",
          description: "The sibling that is to follow it. Null for the end.",
        }),
      },
      resolve: (_query, _root, { contentId, ...place }, ctx) =>
        changeOwnTree(ctx, async (tree) => putInPlace(tree, await findOwn(tree, contentId), place)),
    }),
  }));
};
