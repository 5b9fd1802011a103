import type { Db } from "trellis-gateway";
import type { Prisma } from "../../../prisma/generated/client.ts";
import type { Platform } from "../Platform.ts";

type Where = Prisma.ContentWhereInput;

const MOST_WORDS = 8;

/** What an index of words cannot find: signs alone, and scripts that put no space between words. */
const NOT_A_WORD =
  /^[^\p{L}\p{N}]+$|[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Thai}\p{sc=Lao}\p{sc=Khmer}\p{sc=Myanmar}]/u;

export const MENTIONS_DESCRIPTION = `Words, of which the first ${MOST_WORDS} count. Each must begin a word of the item's name, its text or its author's name.`;

/** The items that have each word of a text in their name, their body or their author's name. */
export async function mentioning(db: Db<Platform>, text: string): Promise<Where> {
  const words = text.split(/\s+/).filter(Boolean).slice(0, MOST_WORDS);
  return { AND: await Promise.all(words.map((word) => mentioningWord(db, word))) };
}

async function mentioningWord(db: Db<Platform>, word: string): Promise<Where> {
  const has = { contains: word, mode: "insensitive" } as const;
  const [inItem, inName] = NOT_A_WORD.test(word)
    ? [{ OR: [{ name: has }, { body: has }] }, { OR: [{ firstNames: has }, { lastNames: has }] }]
    : [db.content.matching(word), db.user.matching(word)];
  // The authors are read first, since PostgreSQL uses no index for an OR that holds a subquery.
  const authors = await db.user.findMany({
    where: inName,
    orderBy: { userId: "asc" },
    select: { userId: true },
  });
  const isAuthor = { in: authors.map(({ userId }) => userId) };
  // The text comes last, as it is the dearest to test in a scan.
  return {
    OR: [{ libraryAuthorId: isAuthor }, { libraryAuthorId: null, ownerId: isAuthor }, inItem],
  };
}
