// Who may see an item. The rules of whatever belongs to an item are made of these.
import type { Prisma } from "../../../prisma/generated/client.ts";
import type { Viewer } from "../Platform.ts";

type Where = Prisma.ContentWhereInput;

export const owned = ({ userId }: Viewer): Where => ({ isTrashed: false, ownerId: userId });

/** What the viewer finds in lists, searches and counts. */
export const listable = (viewer: Viewer | null): Where => ({
  isTrashed: false,
  OR: [
    { visibility: "public" },
    ...(viewer
      ? [{ ownerId: viewer.userId }, { shares: { some: { userId: viewer.userId } } }]
      : []),
  ],
});

/** What anyone finds by its id. */
export const UNLISTED: Where = { isTrashed: false, visibility: "unlisted" };
