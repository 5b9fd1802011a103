import type { Db } from "trellis-gateway";
import type { Assignment, Content } from "../../../prisma/generated/client.ts";
import { readOutline } from "../content/readOutline.ts";
import { newIds } from "../newIds.ts";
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
  const { contentIds, depths, questionIds } = await readOutline(tx, contentId);
  const assignment = await db.assignment.create({ data: { ...terms, sourceId: contentId } });
  const { assignmentId } = assignment;
  await db.$executeRaw`
    WITH item AS (
      SELECT * FROM unnest(${contentIds}::bytea[], ${newIds(contentIds)}::bytea[], ${depths}::int[])
      WITH ORDINALITY AS ids ("contentId", "itemId", depth, place)
    ), questions AS (
      INSERT INTO "AssignmentQuestion" ("questionId", "itemId", position, kind, prompt, choices,
        "correctChoice", "correctNumber", tolerance)
      SELECT "copyId", "itemId", position, kind, prompt, choices,
        "correctChoice", "correctNumber", tolerance
      FROM unnest(${questionIds}::bytea[], ${newIds(questionIds)}::bytea[]) AS ids ("questionId", "copyId")
      JOIN "Question" USING ("questionId") JOIN item USING ("contentId")
    ), images AS (
      INSERT INTO "_AssignmentToImage" ("A", "B")
      SELECT DISTINCT ${assignmentId}::bytea, "B" FROM item JOIN "_ContentToImage" ON "A" = "contentId"
    )
    INSERT INTO "AssignmentItem" ("itemId", "assignmentId", "originalId", position, depth,
      type, name, body, "numToSelect")
    SELECT "itemId", ${assignmentId}::bytea, "contentId", place - 1, depth,
      type, name, body, "numToSelect"
    FROM item JOIN "Content" USING ("contentId")`;
  return assignment;
}
