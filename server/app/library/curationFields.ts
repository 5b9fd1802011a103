import { type Context, type Extension, GatewayError } from "trellis-gateway";
import { z } from "zod";
import type { LibrarySuggestion } from "../../../prisma/generated/client.ts";
import { requireViewer } from "../accounts/requireViewer.ts";
import { lockOwners } from "../content/lockOwners.ts";
import type { Platform } from "../Platform.ts";
import { addToLibrary, ensureLibraryOwner } from "./addToLibrary.ts";
import { LIBRARY_OWNER } from "./libraryOwner.ts";

const commentSchema = z.string().trim().max(2000, "A comment can have at most 2000 characters.");

export const curationFields: Extension<Platform> = (builder) => {
  builder.queryField("libraryQueue", (t) =>
    t.derivedConnection({
      type: "LibrarySuggestion",
      description: "The suggestions that wait for an answer. For editors.",
      where(_args, ctx) {
        requireEditor(ctx);
        return { status: "pending", content: { visibility: "public" } };
      },
    }),
  );

  builder.mutationField("reviewSuggestion", (t) =>
    t.prismaField({
      type: "LibrarySuggestion",
      description:
        "Accepts a suggestion, which copies the item into the library as it now is, or declines it. For editors.",
      extensions: { cost: { extra: 5000 } },
      args: {
        contentId: t.arg({ type: "UUID", required: true }),
        accept: t.arg.boolean({ required: true }),
        comment: t.arg.string({
          description: "For the author.",
          validate: commentSchema.nullish(),
        }),
      },
      async resolve(_query, _root, { contentId, accept, comment }, ctx) {
        requireEditor(ctx);
        if (accept) await ensureLibraryOwner(ctx.db);
        return ctx.db.$transaction(async (tx) => {
          const { librarySuggestion } = tx;
          const find = (): Promise<LibrarySuggestion> =>
            librarySuggestion.findFirstOrThrow({
              where: { contentId, content: { visibility: "public" } },
            });
          await lockOwners(tx, (await find()).authorId, LIBRARY_OWNER.userId);
          // Another editor may have answered while this waited for the lock.
          const suggestion = await find();
          if (suggestion.status !== "pending") {
            throw new GatewayError("CONFLICT", `This suggestion was ${suggestion.status} already.`);
          }
          if (accept) await addToLibrary(tx, suggestion);
          const status = accept ? "accepted" : "declined";
          return librarySuggestion.update({
            where: { contentId },
            data: { status, comment: comment || null, reviewedAt: new Date() },
          });
        });
      },
    }),
  );
};

function requireEditor(ctx: Context<Platform>): void {
  if (!requireViewer(ctx).isEditor)
    throw new GatewayError("FORBIDDEN", "Only an editor may do this.");
}
