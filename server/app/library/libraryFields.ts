import { type Extension, GatewayError } from "trellis-gateway";
import { changeOwnTree, findOwn } from "../content/OwnTree.ts";
import { invalidArgument } from "../invalidArgument.ts";
import { isSameId } from "../isSameId.ts";
import type { Platform } from "../Platform.ts";
import { WRITE_CONTENT } from "../scopes.ts";
import { mentioning, MENTIONS_DESCRIPTION } from "../search/mentioning.ts";
import { LIBRARY_OWNER } from "./libraryOwner.ts";

export const libraryFields: Extension<Platform> = (builder) => {
  builder.prismaObjectField("User", "numLibrary", (t) =>
    t.relationCount("libraryCopies", {
      description: "How many of the user's items were accepted into the library.",
      scopes: "content:read",
      where: { parent: { is: null } },
    }),
  );

  builder.prismaObjectField("User", "isMaskForLibrary", (t) =>
    t.boolean({
      description: "Whether this is the stand-in who owns the library's copies.",
      resolve: ({ userId }) => isSameId(userId, LIBRARY_OWNER.userId),
    }),
  );

  builder.queryField("library", (t) =>
    t.derivedConnection({
      type: "Content",
      description: "The items that editors have accepted. Each credits its `libraryAuthor`.",
      scopes: "content:read",
      args: { mentions: t.arg.string({ description: MENTIONS_DESCRIPTION }) },
      where: async ({ mentions }, { db }) => ({
        ...(await mentioning(db, mentions ?? "")),
        ownerId: LIBRARY_OWNER.userId,
        parent: { is: null },
      }),
    }),
  );

  builder.mutationField("suggestForLibrary", (t) =>
    t.prismaField({
      type: "LibrarySuggestion",
      description: "Offers a public item of the viewer's to the library, or offers it again.",
      scopes: WRITE_CONTENT,
      args: { contentId: t.arg({ type: "UUID", required: true }) },
      resolve: (_query, _root, { contentId }, ctx) =>
        changeOwnTree(ctx, async (tree) => {
          if ((await findOwn(tree, contentId)).visibility !== "public") {
            throw invalidArgument("contentId", "Only a public item can go into the library.");
          }
          const { librarySuggestion } = tree.tx;
          const earlier = await librarySuggestion.findUnique({ where: { contentId } });
          if (earlier?.status === "pending") return earlier;
          if (earlier?.status === "accepted") {
            throw new GatewayError("CONFLICT", "This item is in the library already.");
          }
          if (earlier) await librarySuggestion.delete({ where: { contentId } });
          return librarySuggestion.create({ data: { contentId, authorId: tree.ownerId } });
        }),
    }),
  );
};
