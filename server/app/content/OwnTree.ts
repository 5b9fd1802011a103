import { type Context, type Db, GatewayError } from "trellis-gateway";
import type { Content } from "../../../prisma/generated/client.ts";
import { requireViewer } from "../accounts/requireViewer.ts";
import { isSameId } from "../isSameId.ts";
import type { Id, Platform } from "../Platform.ts";
import { lockOwners } from "./lockOwners.ts";

/** One user's items, inside a transaction that has locked them. */
export interface OwnTree {
  tx: Db<Platform>;
  ownerId: Id;
}

/** Runs `work` in one transaction, on the viewer's tree. */
export function changeOwnTree<R>(
  ctx: Context<Platform>,
  work: (tree: OwnTree) => Promise<R>,
): Promise<R> {
  const ownerId = requireViewer(ctx).userId;
  return ctx.db.$transaction(async (tx) => {
    await lockOwners(tx, ownerId);
    return work({ tx, ownerId });
  });
}

/**
 * The whole row of an item in this tree. One that the viewer cannot read is `NOT_FOUND`, as if
 * absent. This is the check behind every unguarded write of content.
 */
export async function findOwn({ tx, ownerId }: OwnTree, contentId: Id): Promise<Content> {
  // Unguarded: callers need `parentId`, which is closed.
  const content = await tx.$unguarded.content.findUnique({ where: { contentId } });
  if (content && !content.isTrashed && isSameId(content.ownerId, ownerId)) return content;
  await tx.content.findUniqueOrThrow({ where: { contentId }, select: { contentId: true } });
  throw new GatewayError("FORBIDDEN", "Only its owner may change this Content.");
}
