import type { ModelConfig } from "trellis-gateway";
import type { Prisma } from "../../../prisma/generated/client.ts";
import { owned } from "../content/contentRules.ts";
import type { Platform } from "../Platform.ts";

/** An item that has gone private or to the trash leaves the editors' queue. */
const OF_PUBLIC_ITEM: Prisma.LibrarySuggestionWhereInput = {
  content: { visibility: "public", isTrashed: false },
};

export const suggestionModel: ModelConfig<Platform, "LibrarySuggestion"> = {
  read: (viewer) =>
    viewer && { OR: [{ authorId: viewer.userId }, ...(viewer.isEditor ? [OF_PUBLIC_ITEM] : [])] },
  create: (viewer) =>
    viewer && {
      authorId: viewer.userId,
      status: "pending",
      content: { ...owned(viewer), visibility: "public" },
    },
  update: (viewer) => viewer?.isEditor && OF_PUBLIC_ITEM,
  // The author may withdraw it.
  delete: (viewer) => viewer && { authorId: viewer.userId, status: { not: "accepted" } },
  mutations: ["delete"],
  scopes: { read: "content:read", write: "content:write" },
};
