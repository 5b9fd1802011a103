import type { ModelConfig } from "trellis-gateway";
import type { Platform } from "../Platform.ts";

export const trashItemModel: ModelConfig<Platform, "TrashItem"> = {
  read: (viewer) => viewer && { ownerId: viewer.userId, expiresAt: { gt: new Date() } },
  fields: { only: ["contentId", "name", "type", "deletedAt", "expiresAt"] },
  fieldRules: { formerParentId: { read: true } },
  scopes: "content:read",
};
