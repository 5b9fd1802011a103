import type { ModelConfig } from "trellis-gateway";
import type { Prisma } from "../../../prisma/generated/client.ts";
import type { Platform, Viewer } from "../Platform.ts";

const self = (viewer: Viewer | null): Prisma.UserWhereInput | null =>
  viewer && { userId: viewer.userId };

/** No rule allows a write, so `register` is the only way in, and no one can appoint themselves. */
export const userModel: ModelConfig<Platform, "User"> = {
  read: true,
  fields: { except: ["passwordHash", "sessions"] },
  fieldRules: { email: { read: self }, isAuthor: { read: self }, isEditor: { read: self } },
};
