import type { Db } from "trellis-gateway";
import type { Content, Image } from "../../../prisma/generated/client.ts";
import { type QuestionDraft, toQuestionDraft } from "../documents/Draft.ts";
import { invalidArgument } from "../invalidArgument.ts";
import type { Id, Platform } from "../Platform.ts";
import { walkDown } from "./walks.ts";

/** A folder that is copied into itself doubles, so copies need a bound. */
const MAX = { items: 500, questions: 2000, characters: 5_000_000 };

export interface OutlineItem extends Content {
  depth: number;
  questions: QuestionDraft[];
  images: Pick<Image, "imageId">[];
}

/** All that a copy needs of an item and of what it holds, answer keys included, in reading order. */
export async function readOutline(tx: Db<Platform>, contentId: Id): Promise<OutlineItem[]> {
  const steps = await walkDown(tx, contentId);
  await checkSize(
    tx,
    steps.map((step) => step.contentId),
  );
  return Promise.all(
    steps.map(async ({ contentId, depth }) => {
      const item = await tx.$unguarded.content.findUniqueOrThrow({
        where: { contentId },
        include: {
          questions: { orderBy: { position: "asc" } },
          images: { select: { imageId: true } },
        },
      });
      return { ...item, depth, questions: item.questions.map(toQuestionDraft) };
    }),
  );
}

async function checkSize(tx: Db<Platform>, ids: Id[]): Promise<void> {
  const [size] = await tx.$unguarded.$queryRaw<[typeof MAX]>`
    SELECT count(*)::float8 AS items, sum(length(body))::float8 AS characters,
      (SELECT count(*) FROM "Question" WHERE "contentId" = ANY(${ids}::bytea[]))::float8 AS questions
    FROM "Content" WHERE "contentId" = ANY(${ids}::bytea[])`;
  for (const unit of ["items", "questions", "characters"] as const) {
    if (size[unit] <= MAX[unit]) continue;
    throw invalidArgument(
      "contentId",
      `It has more than ${MAX[unit]} ${unit}, which is too much to copy.`,
    );
  }
}
