import type { Db } from "trellis-gateway";
import type { Content, Question } from "../../../prisma/generated/client.ts";
import { invalidArgument } from "../invalidArgument.ts";
import type { Id, Platform } from "../Platform.ts";
import { inReadingOrder } from "./inReadingOrder.ts";
import { subtreeIds } from "./subtreeIds.ts";

/** A folder that is copied into itself doubles, so copies need a bound. */
const MAX = { items: 500, questions: 2000, characters: 5_000_000 };

/** An item, with all that a copy takes from it. */
export interface OutlineItem extends Content {
  /** How far it lies below the outline's first. */
  depth: number;
  questions: Omit<Question, "questionId" | "contentId">[];
  images: { imageId: Id }[];
}

/** In reading order. */
export type Outline = OutlineItem[];

/** The outline of an item and of all that it holds, unless that is too much to copy. */
export async function readOutline(tx: Db<Platform>, contentId: Id): Promise<Outline> {
  const contentIds = await subtreeIds(tx, contentId);
  await checkSize(tx, contentIds);
  // Unguarded: a copy takes the answer keys, which only the owner may read.
  const items = await tx.$unguarded.content.findMany({
    where: { contentId: { in: contentIds } },
    orderBy: { position: "asc" },
    include: {
      questions: { omit: { questionId: true, contentId: true }, orderBy: { position: "asc" } },
      images: { select: { imageId: true } },
    },
  });
  return inReadingOrder(items, contentId);
}

// Unguarded: it measures in SQL, so that text which is too much to copy is never loaded.
async function checkSize(tx: Db<Platform>, ids: Id[]): Promise<void> {
  const [size] = await tx.$unguarded.$queryRaw<[typeof MAX]>`
    SELECT sum(items)::float8 AS items, sum(questions)::float8 AS questions,
      sum(length(text))::float8 AS characters
    FROM (
      SELECT 1 AS items, 0 AS questions, body AS text
      FROM "Content" WHERE "contentId" = ANY(${ids}::bytea[])
      UNION ALL
      SELECT 0, 1, concat(prompt, array_to_string(choices, ''))
      FROM "Question" WHERE "contentId" = ANY(${ids}::bytea[])
    ) part`;
  for (const unit of ["items", "questions", "characters"] as const) {
    if (size[unit] <= MAX[unit]) continue;
    throw invalidArgument(
      "contentId",
      `It has more than ${MAX[unit]} ${unit}, which is too much to copy.`,
    );
  }
}
