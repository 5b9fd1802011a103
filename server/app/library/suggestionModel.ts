import type { ModelConfig } from "trellis-gateway";
import type { Prisma } from "../../../prisma/generated/client.ts";
import type { Platform } from "../Platform.ts";

/** An item that has gone private or to the trash leaves the editors' queue. */
export const OF_PUBLIC_ITEM: Prisma.LibrarySuggestionWhereInput = {
  content: { visibility: "public", isTrashed: false },
};

export const suggestionModel: ModelConfig<Platform, "LibrarySuggestion"> = {
  read: (viewer) =>
    viewer && { OR: [{ authorId: viewer.userId }, ...(viewer.isEditor ? [OF_PUBLIC_ITEM] : [])] },
  // The author may withdraw it.
  delete: (viewer) => viewer && { authorId: viewer.userId, status: { not: "accepted" } },
  scopes: { read: "content:read", write: "content:write" },
};
