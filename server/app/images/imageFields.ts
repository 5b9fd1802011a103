import type { Extension } from "trellis-gateway";
import { changeOwnTree } from "../content/OwnTree.ts";
import { findOwnDocument } from "../documents/findOwnDocument.ts";
import type { Platform } from "../Platform.ts";
import { WRITE_CONTENT } from "../scopes.ts";
import { describeImage } from "./describeImage.ts";

export const imageFields: Extension<Platform> = (builder) => {
  builder.mutationField("uploadImage", (t) =>
    t.prismaField({
      type: "Image",
      description: "Adds an image to a document, whose text can then show `/images/<imageId>`.",
      scopes: WRITE_CONTENT,
      args: {
        contentId: t.arg({ type: "UUID", required: true }),
        file: t.arg({
          type: "Upload",
          required: true,
          description: "PNG, JPEG, GIF, WebP or AVIF.",
        }),
      },
      resolve: (_query, _root, { contentId, file }, ctx) =>
        changeOwnTree(ctx, async (tree) => {
          await findOwnDocument(tree, contentId);
          const image = await describeImage(new Uint8Array(await file.arrayBuffer()));
          // Unguarded: the bytes, the uploader and the links of an image are closed.
          const { imageId } = await tree.tx.$unguarded.image.create({
            data: { ...image, uploaderId: tree.ownerId, documents: { connect: { contentId } } },
            select: { imageId: true },
          });
          return tree.tx.image.findUniqueOrThrow({ where: { imageId } });
        }),
    }),
  );
};
