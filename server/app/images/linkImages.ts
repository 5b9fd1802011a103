import type { Db } from "trellis-gateway";
import type { Id, Platform } from "../Platform.ts";

/** Lets a document's readers see these images, or those of them that the viewer can. */
export async function linkImages(tx: Db<Platform>, contentId: Id, imageIds: Id[]): Promise<void> {
  const images = await Promise.all(
    imageIds.map((imageId) =>
      tx.image.findUnique({ where: { imageId }, select: { imageId: true } }),
    ),
  );
  const connect = images.filter((image) => image !== null);
  if (connect.length === 0) return;
  await tx.content.update({
    where: { contentId },
    data: { images: { connect } },
    select: { contentId: true },
  });
}
