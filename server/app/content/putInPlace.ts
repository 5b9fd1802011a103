import type { Content } from "../../../prisma/generated/client.ts";
import { invalidArgument } from "../invalidArgument.ts";
import { isSameId } from "../isSameId.ts";
import { inheritAccess } from "../sharing/access.ts";
import { findMisfit } from "./findMisfit.ts";
import { findPosition, type Place } from "./findPosition.ts";
import { findOwn, type OwnTree } from "./OwnTree.ts";

/** The one way into a tree, for an item that is new, moved, copied or restored. */
export async function putInPlace(
  tree: OwnTree,
  item: Pick<Content, "contentId" | "type" | "parentId">,
  place: Place,
): Promise<Content> {
  const { tx } = tree;
  const { contentId } = item;
  const parentId = place.parentId ?? null;
  if (parentId && !isSameId(parentId, item.parentId)) {
    const parent = await findOwn(tree, parentId);
    const misfit = await findMisfit(tx, item, parent);
    if (misfit) throw invalidArgument("parentId", misfit);
    await inheritAccess(tx, contentId, parent);
  }
  const position = await findPosition(tree, contentId, place);
  // Unguarded: an editor places the library's copies too, which are the stand-in's.
  return tx.$unguarded.content.update({ where: { contentId }, data: { parentId, position } });
}
