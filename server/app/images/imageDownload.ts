import type { Image } from "../../../prisma/generated/client.ts";
import type { Download } from "../downloads/Download.ts";

export const imageDownload: Download<{ image: Pick<Image, "mimeType" | "sha256"> | null }> = {
  path: /^\/images\/([^/]+)$/,
  query: "query ImageFile($id: UUID!) { image(imageId: $id) { mimeType sha256 } }",
  toFile: ({ image }) =>
    image && {
      headers: { "content-type": image.mimeType, etag: `"${image.sha256}"` },
      // Unguarded: the bytes are closed, or one query could ask for a gigabyte of them.
      async read({ $unguarded: db }) {
        const where = { sha256: image.sha256 };
        return (await db.image.findFirstOrThrow({ where, select: { bytes: true } })).bytes;
      },
    },
};
