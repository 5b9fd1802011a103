import type { ModelConfig } from "trellis-gateway";
import { owned } from "../content/contentRules.ts";
import type { Platform } from "../Platform.ts";

export const shareModel: ModelConfig<Platform, "Share"> = {
  read: (viewer) =>
    viewer && {
      OR: [{ content: owned(viewer) }, { userId: viewer.userId, content: { isTrashed: false } }],
    },
  create: (viewer) => viewer && { content: owned(viewer) },
  mutations: [],
  scopes: { read: "content:read", write: "content:write" },
};
