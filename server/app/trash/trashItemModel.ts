import type { ModelConfig } from "trellis-gateway";
import type { Platform } from "../Platform.ts";

export const trashItemModel: ModelConfig<Platform, "TrashItem"> = {
  read: (viewer) => viewer && { ownerId: viewer.userId, expiresAt: { gt: new Date() } },
  delete: (viewer) => viewer && { ownerId: viewer.userId },
  mutations: [],
  fields: { only: ["contentId", "name", "type", "deletedAt", "expiresAt"] },
  fieldRules: { formerParentId: { read: true } },
  scopes: { read: "content:read", write: "content:write" },
};
