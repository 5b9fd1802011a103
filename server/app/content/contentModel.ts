import type { ModelConfig } from "trellis-gateway";
import { nameSchema } from "../nameSchema.ts";
import type { Platform } from "../Platform.ts";

export const contentModel: ModelConfig<Platform, "Content"> = {
  read: (viewer) => ({
    OR: [{ visibility: "public" }, ...(viewer ? [{ ownerId: viewer.userId }] : [])],
  }),
  readByKey: () => ({ visibility: "unlisted" }),
  create: (viewer) => viewer && { ownerId: viewer.userId },
  // An unlisted parent's id is all that it takes to read it, so only `parent` is served.
  fields: { except: ["parentId"] },
  fieldRules: { parentId: { create: true } },
  validate: { name: nameSchema },
  // A derived mutation would not know what can hold what.
  mutations: [],
};
