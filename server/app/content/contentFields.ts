import type { Extension } from "trellis-gateway";
import { requireViewer } from "../accounts/requireViewer.ts";
import { nameSchema } from "../nameSchema.ts";
import type { Platform } from "../Platform.ts";
import { checkHolds } from "./checkHolds.ts";
import { findOwnContent } from "./findOwnContent.ts";

export const contentFields: Extension<Platform> = (builder) => {
  builder.prismaObjectField("User", "numCommunity", (t) =>
    t.relationCount("contents", {
      description: "How many public items the user owns.",
      where: { visibility: "public" },
    }),
  );

  builder.queryField("myContents", (t) =>
    t.derivedConnection({
      type: "Content",
      description: "What the viewer owns, at any depth.",
      where: (_args, ctx) => ({ ownerId: requireViewer(ctx).userId }),
    }),
  );

  builder.mutationField("createContent", (t) =>
    t.prismaField({
      type: "Content",
      description: "Creates an item. It is as visible as its parent, and private without one.",
      args: {
        type: t.arg({ type: builder.derivedEnum("Content", "type"), required: true }),
        name: t.arg.string({ required: true, validate: nameSchema }),
        parentId: t.arg({ type: "UUID", description: "An item of the viewer's own." }),
      },
      resolve(query, _root, { type, name, parentId }, ctx) {
        const viewer = requireViewer(ctx);
        return ctx.db.$transaction(async (tx) => {
          const parent = parentId && (await findOwnContent(tx, viewer, parentId));
          if (parent) checkHolds(parent.type, type);
          const visibility = parent?.visibility ?? "private";
          return tx.content.create({
            ...query,
            data: { type, name, parentId, visibility, ownerId: viewer.userId },
          });
        });
      },
    }),
  );
};
