import { toApiUuid } from "trellis-gateway/wire";
import type { Content } from "../../../prisma/generated/client.ts";
import { isSameId } from "../isSameId.ts";
import type { Id } from "../Platform.ts";

/**
 * Puts each item of a subtree just before those that it holds, and says how far it lies below the
 * top. Siblings keep their order.
 */
export function inReadingOrder<Item extends Pick<Content, "contentId" | "parentId">>(
  items: Item[],
  topId: Id,
): (Item & { depth: number })[] {
  const children = new Map(items.map((item) => [toApiUuid(item.contentId), [] as Item[]]));
  for (const item of items) if (item.parentId) children.get(toApiUuid(item.parentId))?.push(item);
  const from = (item: Item, depth: number): (Item & { depth: number })[] => [
    { ...item, depth },
    ...children.get(toApiUuid(item.contentId))!.flatMap((child) => from(child, depth + 1)),
  ];
  return items.filter((item) => isSameId(item.contentId, topId)).flatMap((top) => from(top, 0));
}
