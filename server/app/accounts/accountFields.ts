import { type Extension, GatewayError } from "trellis-gateway";
import { invalidArgument } from "../invalidArgument.ts";
import { nameSchema } from "../nameSchema.ts";
import type { Platform } from "../Platform.ts";
import { newEmail, newPassword, typedEmail } from "./accountSchemas.ts";
import { hashPassword, verifyPassword } from "./passwords.ts";
import { requireViewer } from "./requireViewer.ts";
import { endSession, type Session, startSession } from "./sessions.ts";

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
      scopes: [],
      resolve: (query, _root, _args, ctx) =>
        ctx.db.user.findUnique({ ...query, where: { userId: requireViewer(ctx).userId } }),
    }),
  );

  builder.mutationFields((t) => ({
    createGuest: t.field({
      type: SessionType,
      description: "Signs in as a new guest, who has no password and can `register` later.",
      args: {
        lastNames: t.arg.string({ required: true, validate: nameSchema }),
        firstNames: t.arg.string({ validate: nameSchema.nullish() }),
      },
      resolve: (_root, names, ctx) =>
        startSession(ctx, (tx) =>
          // Unguarded: there is no viewer yet.
          tx.$unguarded.user.create({ data: { ...names, isAnonymous: true } }),
        ),
    }),

    register: t.field({
      type: SessionType,
      description: "Creates an account and signs in to it. A guest who asks keeps their work.",
      args: {
        email: t.arg.string({ required: true, validate: newEmail }),
        password: t.arg.string({ required: true, validate: newPassword }),
        lastNames: t.arg.string({ required: true, validate: nameSchema }),
        firstNames: t.arg.string({ validate: nameSchema.nullish() }),
      },
      async resolve(_root, { password, ...profile }, ctx) {
        const data = { ...profile, passwordHash: await hashPassword(password) };
        const guest = ctx.viewer?.isAnonymous ? ctx.viewer : null;
        // Unguarded: the password's hash and the sessions are closed to every viewer.
        return startSession(ctx, async ({ $unguarded: db }) => {
          if (!guest) return db.user.create({ data });
          const { userId } = guest;
          await db.loginSession.deleteMany({ where: { userId } });
          return db.user.update({
            where: { userId, isAnonymous: true },
            data: { ...data, isAnonymous: false },
          });
        });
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
        // Unguarded: there is no viewer yet, and the password's hash is closed.
        const user = await ctx.db.$unguarded.user.findUnique({ where: { email } });
        const isRight = await verifyPassword(password, user?.passwordHash);
        if (!user || !isRight) {
          throw new GatewayError("UNAUTHORIZED", "The e-mail address or the password is wrong.");
        }
        return startSession(ctx, () => user);
      },
    }),

    changePassword: t.boolean({
      description: "Sets the viewer's password, and ends their other sessions.",
      args: {
        currentPassword: t.arg.string({ required: true }),
        newPassword: t.arg.string({ required: true, validate: newPassword }),
      },
      // Unguarded: the password's hash and the sessions are closed to every viewer.
      async resolve(_root, args, ctx) {
        const { userId, sessionId } = requireViewer(ctx);
        const user = await ctx.db.$unguarded.user.findUniqueOrThrow({ where: { userId } });
        if (!(await verifyPassword(args.currentPassword, user.passwordHash))) {
          throw invalidArgument("currentPassword", "This is not your password.");
        }
        const passwordHash = await hashPassword(args.newPassword);
        await ctx.db.$unguarded.$transaction(async (tx) => {
          await tx.user.update({ where: { userId }, data: { passwordHash } });
          await tx.loginSession.deleteMany({ where: { userId, sessionId: { not: sessionId } } });
        });
        return true;
      },
    }),

    logout: t.boolean({
      description: "Revokes the token of this request. False if it had no valid one.",
      resolve: (_root, _args, ctx) => endSession(ctx),
    }),
  }));
};
