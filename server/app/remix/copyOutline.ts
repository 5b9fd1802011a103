import type { Db } from "trellis-gateway";
import type { Content } from "../../../prisma/generated/client.ts";
import type { OutlineItem } from "../content/readOutline.ts";
import { saveDraft } from "../documents/saveDraft.ts";
import type { Platform } from "../Platform.ts";

type Ownership = Pick<Content, "ownerId"> &
  Partial<Pick<Content, "visibility" | "libraryAuthorId">>;

/** Makes a deep copy in which each item records its source. Returns the top, for `putInPlace`. */
export async function copyOutline(
  tx: Db<Platform>,
  outline: OutlineItem[],
  ownership: Ownership,
): Promise<Content> {
  const remixedAt = new Date();
  // The latest copy at each depth.
  const path: Content[] = [];
  for (const source of outline) {
    const { name, type, position, numToSelect, depth } = source;
    const copy = await tx.$unguarded.content.create({
      data: {
        ...ownership,
        name,
        type,
        position,
        numToSelect,
        remixedAt,
        parentId: path[depth - 1]?.contentId ?? null,
        remixSourceId: source.contentId,
        remixRevision: source.revision,
        images: { connect: source.images },
      },
    });
    if (source.revision > 0) await saveDraft(tx, copy.contentId, source);
    path[depth] = copy;
  }
  return path[0]!;
}
