import type { Db } from "trellis-gateway";
import type { Assignment, Content } from "../../../prisma/generated/client.ts";
import { readOutline } from "../content/readOutline.ts";
import type { Platform } from "../Platform.ts";

export type Terms = Pick<Assignment, "courseId" | "name" | "mode" | "maxAttempts"> &
  Partial<Pick<Assignment, "closesAt">>;

/** Makes an assignment of rows of its own, which nothing that befalls the source can change. */
export async function freezeContent(
  tx: Db<Platform>,
  { contentId }: Pick<Content, "contentId">,
  terms: Terms,
): Promise<Assignment> {
  const outline = await readOutline(tx, contentId);
  const items = outline.map(
    ({ contentId: originalId, depth, type, name, body, numToSelect, questions }, position) => ({
      originalId,
      position,
      depth,
      type,
      name,
      body,
      numToSelect,
      questions: { create: questions },
    }),
  );
  // Unguarded: no rule lets anyone write an assignment's items, so nothing else can change them.
  return tx.$unguarded.assignment.create({
    data: {
      ...terms,
      sourceId: contentId,
      items: { create: items },
      images: { connect: outline.flatMap(({ images }) => images) },
    },
  });
}
