import type { Db } from "trellis-gateway";
import type { Content, Image } from "../../../prisma/generated/client.ts";
import { type QuestionDraft, toQuestionDraft } from "../documents/Draft.ts";
import { invalidArgument } from "../invalidArgument.ts";
import type { Id, Platform } from "../Platform.ts";
import { walkDown } from "./walks.ts";

/** A folder that is copied into itself doubles, so copies need a bound. */
const MAX_ITEMS = 500;

export interface OutlineItem extends Content {
  depth: number;
  questions: QuestionDraft[];
  images: Pick<Image, "imageId">[];
}

/** All that a copy needs of an item and of what it holds, answer keys included, in reading order. */
export async function readOutline(tx: Db<Platform>, contentId: Id): Promise<OutlineItem[]> {
  const steps = await walkDown(tx, contentId);
  if (steps.length > MAX_ITEMS) {
    throw invalidArgument("contentId", `At most ${MAX_ITEMS} items can be copied at once.`);
  }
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
