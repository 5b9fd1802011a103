import type { Db } from "trellis-gateway";
import type { LibrarySuggestion } from "../../../prisma/generated/client.ts";
import { putInPlace } from "../content/putInPlace.ts";
import { readOutline } from "../content/readOutline.ts";
import type { Platform } from "../Platform.ts";
import { copyOutline } from "../remix/copyOutline.ts";
import { LIBRARY_OWNER } from "./libraryOwner.ts";

/** Copies an item as it now is. The caller holds the locks of its author and the stand-in. */
export async function addToLibrary(
  tx: Db<Platform>,
  { contentId, authorId }: Pick<LibrarySuggestion, "contentId" | "authorId">,
): Promise<void> {
  const ownerId = LIBRARY_OWNER.userId;
  const copy = await copyOutline(tx, await readOutline(tx, contentId), {
    ownerId,
    visibility: "public",
    libraryAuthorId: authorId,
  });
  await putInPlace({ tx, ownerId }, copy, {});
}

/** The stand-in is made when it is first needed. */
export async function ensureLibraryOwner(db: Db<Platform>): Promise<void> {
  const where = { userId: LIBRARY_OWNER.userId };
  // Unguarded: no viewer may create a user.
  await db.$unguarded.user.upsert({ where, create: LIBRARY_OWNER, update: {} });
}
