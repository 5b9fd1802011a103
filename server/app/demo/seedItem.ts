import { readFile } from "node:fs/promises";
import type { Db } from "trellis-gateway";
import { toApiUuid } from "trellis-gateway/wire";
import type { DemoItem } from "../../../prisma/demo/DemoItem.ts";
import type { Content } from "../../../prisma/generated/client.ts";
import type { OwnTree } from "../content/OwnTree.ts";
import { putInPlace } from "../content/putInPlace.ts";
import { saveDraft } from "../documents/saveDraft.ts";
import { describeImage } from "../images/describeImage.ts";
import type { Id, Platform } from "../Platform.ts";

const FOLDER = new URL("../../../prisma/demo/", import.meta.url);

// Unguarded: the demo is made with no viewer.
export async function seedItem(tree: OwnTree, item: DemoItem, parentId?: Id): Promise<Content> {
  const { tx, ownerId } = tree;
  const { children = [], body, questions = [], image, ...columns } = item;
  const created = await tx.$unguarded.content.create({ data: { ...columns, ownerId } });
  await putInPlace(tree, created, { parentId });
  if (body) {
    const text = image ? body.replace("IMAGE", await seedImage(tx, created, image)) : body;
    await saveDraft(tx.$unguarded, created.contentId, { body: text, questions });
  }
  for (const child of children) await seedItem(tree, child, created.contentId);
  return created;
}

/** Returns the image's path. */
async function seedImage(
  tx: Db<Platform>,
  { contentId, ownerId }: Content,
  file: string,
): Promise<string> {
  const image = await describeImage(new Uint8Array(await readFile(new URL(file, FOLDER))));
  // Unguarded: the demo is made with no viewer.
  const { imageId } = await tx.$unguarded.image.create({
    data: { ...image, uploaderId: ownerId, documents: { connect: { contentId } } },
  });
  return `/images/${toApiUuid(imageId)}`;
}
