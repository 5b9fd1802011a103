import type { Db } from "trellis-gateway";
import type { Content } from "../../../prisma/generated/client.ts";
import type { Id, Platform } from "../Platform.ts";
import { MAX_LEVELS } from "./findMisfit.ts";

/**
 * Follows a relation from item to item, nearest first, up to the first that the viewer may not
 * list. `findUnique` is batched, so a page of items costs one statement a step.
 */
export async function followChain(
  db: Db<Platform>,
  start: Id,
  relation: "parent" | "remixSource",
): Promise<Content[]> {
  const chain: Content[] = [];
  while (chain.length < MAX_LEVELS) {
    const row = await db.content.findUnique({
      where: { contentId: chain.at(-1)?.contentId ?? start },
      select: { parent: relation === "parent", remixSource: relation === "remixSource" },
    });
    const next = row?.[relation];
    if (!next) break;
    chain.push(next);
  }
  return chain;
}
