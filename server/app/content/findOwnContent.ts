import { type Db, GatewayError } from "trellis-gateway";
import type { Content } from "../../../prisma/generated/client.ts";
import type { Platform, Viewer } from "../Platform.ts";

/** An item that the viewer may change. One that they cannot read is `NOT_FOUND`, as if absent. */
export async function findOwnContent(
  db: Db<Platform>,
  viewer: Viewer,
  contentId: Content["contentId"],
): Promise<Pick<Content, "type" | "visibility">> {
  const { ownerId, ...content } = await db.content.findUniqueOrThrow({
    where: { contentId },
    select: { ownerId: true, type: true, visibility: true },
  });
  if (Buffer.compare(ownerId, viewer.userId) === 0) return content;
  throw new GatewayError("FORBIDDEN", "Only its owner may change this Content.");
}
