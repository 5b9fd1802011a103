import type { Db } from "trellis-gateway";
import type { Content } from "../../../prisma/generated/client.ts";
import type { Outline } from "../content/readOutline.ts";
import { newIds } from "../newIds.ts";
import type { Platform } from "../Platform.ts";

type Ownership = Pick<Content, "ownerId"> &
  Partial<Pick<Content, "visibility" | "libraryAuthorId">>;

/**
 * Makes a deep copy in which each item records its source. Returns the top, for `putInPlace`.
 * It is one statement, since the source's owner cannot save until it is done.
 */
export async function copyOutline(
  { $unguarded: db }: Db<Platform>,
  { contentIds, questionIds }: Outline,
  { ownerId, visibility = "private", libraryAuthorId = null }: Ownership,
): Promise<Content> {
  const copyIds = newIds(contentIds);
  await db.$executeRaw`
    WITH item AS (
      SELECT * FROM unnest(${contentIds}::bytea[], ${copyIds}::bytea[]) AS ids ("contentId", "copyId")
    ), questions AS (
      INSERT INTO "Question" ("questionId", "contentId", position, kind, prompt, choices,
        "correctChoice", "correctNumber", tolerance)
      SELECT ids."copyId", item."copyId", position, kind, prompt, choices,
        "correctChoice", "correctNumber", tolerance
      FROM unnest(${questionIds}::bytea[], ${newIds(questionIds)}::bytea[]) AS ids ("questionId", "copyId")
      JOIN "Question" USING ("questionId") JOIN item USING ("contentId")
    ), history AS (
      INSERT INTO "Revision" ("contentId", number, body, "savedQuestions")
      SELECT "copyId", 1, shown.body, shown."savedQuestions"
      FROM item JOIN "Content" source USING ("contentId") JOIN "Revision" shown USING ("contentId")
      WHERE shown.number = source.revision
    ), images AS (
      INSERT INTO "_ContentToImage" ("A", "B")
      SELECT "copyId", "B" FROM item JOIN "_ContentToImage" ON "A" = "contentId"
    )
    INSERT INTO "Content" ("contentId", "parentId", "ownerId", visibility, "libraryAuthorId",
      name, type, position, "numToSelect", body, revision,
      "remixSourceId", "remixRevision", "remixedAt", "updatedAt")
    SELECT item."copyId", parent."copyId", ${ownerId}::bytea, ${visibility}::"Visibility", ${libraryAuthorId}::bytea,
      name, type, position, "numToSelect", body, least(revision, 1),
      source."contentId", revision, now(), now()
    FROM item JOIN "Content" source USING ("contentId")
    LEFT JOIN item parent ON parent."contentId" = source."parentId"`;
  return db.content.findUniqueOrThrow({ where: { contentId: copyIds[0]! } });
}
