import type { Extension } from "trellis-gateway";
import { requireViewer } from "../accounts/requireViewer.ts";
import { loadAncestry } from "../content/loadAncestry.ts";
import { lockOwners } from "../content/lockOwners.ts";
import { putInPlace } from "../content/putInPlace.ts";
import { readOutline } from "../content/readOutline.ts";
import type { Id, Platform } from "../Platform.ts";
import { WRITE_CONTENT } from "../scopes.ts";
import { copyOutline } from "./copyOutline.ts";
import { refuseOwnHomework } from "./refuseOwnHomework.ts";

export const remixFields: Extension<Platform> = (builder) => {
  builder.prismaObjectField("Content", "remixAncestry", (t) =>
    t.prismaField({
      type: ["Content"],
      description:
        "This item's source, that one's source and so on, for as long as the viewer may list them, and 20 at most.",
      resolve: (_query, { contentId }, _args, { db }) => loadAncestry(db, contentId, "remixSource"),
    }),
  );

  builder.mutationField("remixContent", (t) =>
    t.prismaField({
      type: "Content",
      description:
        "Copies an item that the viewer can read, with all that it holds and its answer keys. The copy is as visible as its parent, and private without one.",
      extensions: { cost: { extra: 5000 } },
      scopes: WRITE_CONTENT,
      args: {
        contentId: t.arg({ type: "UUID", required: true }),
        parentId: t.arg({ type: "UUID", description: "An item of the viewer's own." }),
      },
      resolve(_query, _root, { contentId, parentId }, ctx) {
        const ownerId = requireViewer(ctx).userId;
        return ctx.db.$transaction(async (tx) => {
          const findSource = (): Promise<{ ownerId: Id }> =>
            tx.content.findUniqueOrThrow({ where: { contentId }, select: { ownerId: true } });
          await lockOwners(tx, ownerId, (await findSource()).ownerId);
          // It may have gone private while this waited for the lock.
          await findSource();
          const outline = await readOutline(tx, contentId);
          await refuseOwnHomework(tx, outline, ownerId);
          const copy = await copyOutline(tx, outline, { ownerId });
          return putInPlace({ tx, ownerId }, copy, { parentId });
        });
      },
    }),
  );
};
