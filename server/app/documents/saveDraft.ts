import type { Db } from "trellis-gateway";
import type { Content } from "../../../prisma/generated/client.ts";
import type { Hidden } from "../../../trellis.hidden.ts";
import type { Id, Platform } from "../Platform.ts";
import type { Draft } from "./Draft.ts";

/** The models that a save writes, with or without their rules. */
type Documents = Pick<Db<Platform>, "content" | "question" | "revision">;

/** Makes a draft the document's text, as a new revision. */
export async function saveDraft(
  tx: Documents,
  contentId: Id,
  draft: Draft,
): Promise<Omit<Content, Hidden["Content"]["closed"]>> {
  const { content, question } = tx;
  const revision = await addRevision(tx, contentId, draft);
  await question.deleteMany({ where: { content: { contentId } } });
  await question.createMany({
    data: draft.questions.map((fields, position) => ({ ...fields, position, contentId })),
  });
  return content.update({ where: { contentId }, data: { body: draft.body, revision } });
}

/** Returns the revision's number. The owner's lock keeps two saves from taking the same one. */
export async function addRevision(
  tx: Documents,
  contentId: Id,
  { body, questions }: Draft,
  { isConflict = false } = {},
): Promise<number> {
  const { revision } = tx;
  const number = (await revision.count({ where: { contentId } })) + 1;
  await revision.create({
    data: { contentId, number, body, savedQuestions: questions, isConflict },
    select: { number: true },
  });
  return number;
}
