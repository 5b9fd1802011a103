import { type Extension, GatewayError } from "trellis-gateway";
import { z } from "zod";
import { nameSchema } from "../nameSchema.ts";
import type { Platform } from "../Platform.ts";
import { hashPassword, verifyPassword } from "./passwords.ts";
import { requireViewer } from "./requireViewer.ts";
import { endSession, type Session, startSession } from "./sessions.ts";

const typedEmail = z.string().trim().toLowerCase();
const newEmail = typedEmail
  .max(254, "An e-mail address can have at most 254 characters.")
  .regex(z.regexes.unicodeEmail, "This is not an e-mail address.");
const newPassword = z
  .string()
  .min(8, "A password needs at least 8 characters.")
  .max(1024, "A password can have at most 1024 characters.");

export const accountFields: Extension<Platform> = (builder) => {
  const SessionType = builder.objectRef<Session>("Session").implement({
    description: "A sign-in, which lasts 30 days or until `logout`.",
    fields: (t) => ({
      token: t.exposeString("token", {
        description:
          "A JWT to send as `Authorization: Bearer`. A browser also gets it as a cookie.",
      }),
      user: t.prismaField({
        type: "User",
        resolve: (query, { userId }, _args, ctx) =>
          ctx.db.user.findUniqueOrThrow({ ...query, where: { userId } }),
      }),
    }),
  });

  builder.queryField("me", (t) =>
    t.prismaField({
      type: "User",
      nullable: true,
      description: "The viewer. With none, the error is `UNAUTHORIZED`.",
      resolve: (query, _root, _args, ctx) =>
        ctx.db.user.findUnique({ ...query, where: { userId: requireViewer(ctx).userId } }),
    }),
  );

  builder.mutationFields((t) => ({
    register: t.field({
      type: SessionType,
      description: "Creates an account and signs in to it.",
      args: {
        email: t.arg.string({ required: true, validate: newEmail }),
        password: t.arg.string({ required: true, validate: newPassword }),
        lastNames: t.arg.string({ required: true, validate: nameSchema }),
        firstNames: t.arg.string({ validate: nameSchema.nullish() }),
      },
      async resolve(_root, { password, ...profile }, ctx) {
        const data = { ...profile, passwordHash: await hashPassword(password) };
        return startSession(ctx, (tx) => tx.$unguarded.user.create({ data }));
      },
    }),

    login: t.field({
      type: SessionType,
      description: "Signs in. The address's case and surrounding spaces do not matter.",
      args: {
        email: t.arg.string({ required: true, validate: typedEmail }),
        password: t.arg.string({ required: true }),
      },
      async resolve(_root, { email, password }, ctx) {
        const user = await ctx.db.$unguarded.user.findUnique({ where: { email } });
        const isRight = await verifyPassword(password, user?.passwordHash);
        if (!user || !isRight) {
          throw new GatewayError("UNAUTHORIZED", "The e-mail address or the password is wrong.");
        }
        return startSession(ctx, () => user);
      },
    }),

    logout: t.boolean({
      description: "Revokes the token of this request. False if it had no valid one.",
      resolve: (_root, _args, ctx) => endSession(ctx),
    }),
  }));
};
