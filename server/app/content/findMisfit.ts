import type { Db } from "trellis-gateway";
import type { Content, ContentType } from "../../../prisma/generated/client.ts";
import { isSameId } from "../isSameId.ts";
import type { Platform } from "../Platform.ts";
import { inReadingOrder } from "./inReadingOrder.ts";

const HOLDS: Record<ContentType, ContentType[]> = {
  folder: ["folder", "sequence", "select", "singleDoc"],
  sequence: ["select", "singleDoc"],
  select: ["singleDoc"],
  singleDoc: [],
};

export const MAX_LEVELS = 20;

/** Why `item`, with all that it holds, cannot go into `parent`. Nothing if it can. */
export async function findMisfit(
  tx: Db<Platform>,
  item: Pick<Content, "contentId" | "type">,
  parent: Pick<Content, "contentId" | "type">,
): Promise<string | undefined> {
  if (!HOLDS[parent.type].includes(item.type))
    return `A ${parent.type} cannot hold a ${item.type}.`;
  // Unguarded: `parentId` is closed, and no rule may cut short the walk that keeps a cycle out.
  const { content } = tx.$unguarded;
  const above = await content.findMany({
    where: content.ancestorsOf({ contentId: parent.contentId }, { includeSelf: true }),
    select: { contentId: true },
  });
  if (above.some(({ contentId }) => isSameId(contentId, item.contentId))) {
    return "An item cannot go into itself, or into anything that it holds.";
  }
  const below = await content.findMany({
    where: content.descendantsOf({ contentId: item.contentId }, { includeSelf: true }),
    select: { contentId: true, parentId: true },
  });
  if (
    inReadingOrder(below, item.contentId).some(({ depth }) => above.length + depth >= MAX_LEVELS)
  ) {
    return `A tree can have at most ${MAX_LEVELS} levels.`;
  }
  return undefined;
}
