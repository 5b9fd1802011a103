import { type Context, type Extension, GatewayError } from "trellis-gateway";
import { isSameId } from "../isSameId.ts";
import type { Platform, Viewer } from "../Platform.ts";
import { typedEmail } from "./accountSchemas.ts";
import { findUserByEmail } from "./findUserByEmail.ts";
import { requireViewer } from "./requireViewer.ts";

export const editorFields: Extension<Platform> = (builder) => {
  builder.queryField("editors", (t) =>
    t.prismaField({
      type: ["User"],
      description: "Those who curate the library. For administrators.",
      resolve(_query, _root, _args, ctx) {
        requireAdmin(ctx);
        // Unguarded: a rule that showed `isEditor` to administrators would do so in every query.
        return ctx.db.$unguarded.user.findMany({
          where: { isEditor: true },
          orderBy: { lastNames: "asc" },
        });
      },
    }),
  );

  builder.mutationFields((t) => ({
    appointEditor: t.prismaField({
      type: "User",
      description: "Makes another user an editor. For administrators.",
      args: { email: t.arg.string({ required: true, validate: typedEmail }) },
      async resolve(_query, _root, { email }, ctx) {
        const admin = requireAdmin(ctx);
        const userId = await findUserByEmail(ctx.db, email);
        if (isSameId(userId, admin.userId)) {
          throw new GatewayError("FORBIDDEN", "Another administrator must appoint you.");
        }
        // Unguarded: a rule for this would let administrators use `updateUser` on others.
        return ctx.db.$unguarded.user.update({ where: { userId }, data: { isEditor: true } });
      },
    }),

    dismissEditor: t.prismaField({
      type: "User",
      description: "Ends an editor's appointment. For administrators.",
      args: { userId: t.arg({ type: "UUID", required: true }) },
      resolve(_query, _root, { userId }, ctx) {
        requireAdmin(ctx);
        // Unguarded: a rule for this would let administrators use `updateUser` on others.
        return ctx.db.$unguarded.user.update({ where: { userId }, data: { isEditor: false } });
      },
    }),
  }));
};

function requireAdmin(ctx: Context<Platform>): Viewer {
  const viewer = requireViewer(ctx);
  if (!viewer.isAdmin) throw new GatewayError("FORBIDDEN", "Only an administrator may do this.");
  return viewer;
}
