import type { Db } from "trellis-gateway";
import type { Content, Prisma } from "../../../prisma/generated/client.ts";
import type { Outline, OutlineItem } from "../content/readOutline.ts";
import type { Platform } from "../Platform.ts";

type Ownership = Pick<Content, "ownerId"> &
  Partial<Pick<Content, "visibility" | "libraryAuthorId">>;

/** A new item, whose key and whose questions' keys the gateway generates. */
interface Copy extends Omit<
  Prisma.ContentUncheckedCreateWithoutParentInput,
  "contentId" | "questions" | "children"
> {
  questions: { create: OutlineItem["questions"] };
  children: { create: Copy[] };
}

/**
 * Makes a deep copy in which each item records its source. Returns the top, for `putInPlace`.
 * It is one nested write, since the source's owner cannot save until it is done.
 * Unguarded: a copy names sources and images that the viewer may not list, and the library's is the
 * stand-in's.
 */
export function copyOutline(
  { $unguarded: db }: Db<Platform>,
  outline: Outline,
  ownership: Ownership,
): Promise<Content> {
  const remixedAt = new Date();
  // In reading order, an item's parent is the last one seen on the level above.
  const path: Copy[] = [];
  for (const item of outline) {
    const copy = copyOf(item, ownership, remixedAt);
    path[item.depth - 1]?.children.create.push(copy);
    path[item.depth] = copy;
  }
  return db.content.create({ data: path[0]! });
}

function copyOf(item: OutlineItem, ownership: Ownership, remixedAt: Date): Copy {
  const { name, type, position, numToSelect, body, revision, questions } = item;
  const savedQuestions = questions.map(({ position, ...draft }) => draft);
  const history = revision === 0 ? [] : [{ number: 1, body, savedQuestions }];
  return {
    ...ownership,
    name,
    type,
    position,
    numToSelect,
    body,
    revision: history.length,
    remixSourceId: item.contentId,
    remixRevision: revision,
    remixedAt,
    questions: { create: questions },
    revisions: { create: history },
    images: { connect: item.images },
    children: { create: [] },
  };
}
