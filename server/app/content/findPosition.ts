import { generateKeyBetween, generateNKeysBetween } from "fractional-indexing";
import type { Prisma } from "../../../prisma/generated/client.ts";
import { invalidArgument } from "../invalidArgument.ts";
import type { Id } from "../Platform.ts";
import type { OwnTree } from "./OwnTree.ts";

/** Some two hundred moves into one gap make a position this long. */
const MAX_LENGTH = 40;

export interface Place {
  /** Null for the top level. */
  parentId?: Id | null | undefined;
  /** The sibling that is to follow. Null for the end. */
  beforeId?: Id | null | undefined;
}

/** A position between an item's new neighbours, so that as a rule no sibling has to be written. */
export async function findPosition(tree: OwnTree, contentId: Id, place: Place): Promise<string> {
  // Unguarded: siblings are found by `parentId`, which is closed.
  const { content } = tree.tx.$unguarded;
  const siblings: Prisma.ContentWhereInput = {
    ownerId: tree.ownerId,
    parentId: place.parentId ?? null,
    isTrashed: false,
    contentId: { not: contentId },
  };
  const find = (where: Prisma.ContentWhereInput): Promise<{ position: string } | null> =>
    content.findFirst({
      where: { AND: [siblings, where] },
      orderBy: { position: "desc" },
      select: { position: true },
    });

  const next = place.beforeId ? await find({ contentId: place.beforeId }) : undefined;
  if (next === null) throw invalidArgument("beforeId", "It must be another item of that parent.");
  const previous = await find(next ? { position: { lt: next.position } } : {});
  const position = generateKeyBetween(previous?.position, next?.position);
  if (position.length <= MAX_LENGTH) return position;

  await spreadOut(tree, siblings);
  return findPosition(tree, contentId, place);
}

async function spreadOut({ tx }: OwnTree, where: Prisma.ContentWhereInput): Promise<void> {
  // Unguarded: the siblings may be the library's, which no viewer may change.
  const { content } = tx.$unguarded;
  const rows = await content.findMany({
    where,
    orderBy: { position: "asc" },
    select: { contentId: true, updatedAt: true },
  });
  const positions = generateNKeysBetween(null, null, rows.length);
  for (const [index, { contentId, updatedAt }] of rows.entries()) {
    await content.update({
      where: { contentId },
      data: { position: positions[index]!, updatedAt },
    });
  }
}
