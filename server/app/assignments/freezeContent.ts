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
  const db = tx.$unguarded;
  const outline = await readOutline(tx, contentId);
  const images = { connect: outline.flatMap((item) => item.images) };
  const assignment = await db.assignment.create({
    data: { ...terms, sourceId: contentId, images },
  });

  const { assignmentId } = assignment;
  for (const [position, item] of outline.entries()) {
    const { depth, type, name, body, numToSelect, contentId: originalId } = item;
    const questions = {
      create: item.questions.map((fields, position) => ({ ...fields, position })),
    };
    await db.assignmentItem.create({
      data: { assignmentId, position, depth, type, name, body, numToSelect, originalId, questions },
      select: { itemId: true },
    });
  }
  return assignment;
}
