import type { Db } from "trellis-gateway";
import type { Content } from "../../../prisma/generated/client.ts";
import type { OutlineItem } from "../content/readOutline.ts";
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
    const { name, type, position, numToSelect, body, questions, depth } = source;
    path[depth] = await tx.$unguarded.content.create({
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
        body,
        questions: { create: questions.map((fields, position) => ({ ...fields, position })) },
        // The copy's history starts with the text that it was given.
        ...(source.revision > 0 && {
          revision: 1,
          revisions: { create: { number: 1, body, savedQuestions: questions } },
        }),
      },
    });
  }
  return path[0]!;
}
