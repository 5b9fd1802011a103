import type { ModelConfig } from "trellis-gateway";
import type { Prisma } from "../../../prisma/generated/client.ts";
import { nameSchema } from "../nameSchema.ts";
import type { Platform, Viewer } from "../Platform.ts";

const self = (viewer: Viewer | null): Prisma.UserWhereInput | null =>
  viewer && { userId: viewer.userId };

export const userModel: ModelConfig<Platform, "User"> = {
  read: true,
  search: ["lastNames", "firstNames"],
  update: self,
  fields: {
    only: [
      "userId",
      "firstNames",
      "lastNames",
      "isAnonymous",
      "email",
      "isAuthor",
      "isEditor",
      "isAdmin",
      "contents",
      "libraryCopies",
      "courses",
      "enrollments",
    ],
  },
  // No role is among these, so no one can appoint themselves.
  writable: ["firstNames", "lastNames", "isAuthor"],
  fieldRules: {
    email: { read: self },
    isAuthor: { read: self },
    isEditor: { read: self },
    isAdmin: { read: self },
  },
  validate: { firstNames: nameSchema, lastNames: nameSchema },
  scopes: {
    write: "profile:write",
    fields: {
      email: "profile:read",
      isAuthor: { read: "profile:read" },
      isEditor: "profile:read",
      isAdmin: "profile:read",
    },
  },
};
