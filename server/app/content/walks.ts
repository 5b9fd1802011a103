// Walks up and down a tree. They see every row, whatever the viewer may read.
import type { Db } from "trellis-gateway";
import type { Id, Platform } from "../Platform.ts";

export interface Step {
  contentId: Id;
  /** How far the item lies from where the walk began. */
  depth: number;
}

/** An item and all that it holds, in reading order. */
export function walkDown(tx: Db<Platform>, contentId: Id): Promise<Step[]> {
  return tx.$unguarded.$queryRaw`
    WITH RECURSIVE walk AS (
      SELECT "contentId", ARRAY[]::text[] COLLATE "C" AS path FROM "Content" WHERE "contentId" = ${contentId}
      UNION ALL
      SELECT child."contentId", walk.path || child.position
      FROM walk JOIN "Content" child ON child."parentId" = walk."contentId"
    )
    SELECT "contentId", cardinality(path) AS depth FROM walk ORDER BY path`;
}

/** An item and all that holds it. */
export function walkUp(tx: Db<Platform>, contentId: Id): Promise<Step[]> {
  return tx.$unguarded.$queryRaw`
    WITH RECURSIVE walk AS (
      SELECT "contentId", "parentId", 0 AS depth FROM "Content" WHERE "contentId" = ${contentId}
      UNION ALL
      SELECT parent."contentId", parent."parentId", walk.depth + 1
      FROM walk JOIN "Content" parent ON parent."contentId" = walk."parentId"
    )
    SELECT "contentId", depth FROM walk`;
}

/** The ids of an item and of all that it holds. */
export async function subtreeIds(tx: Db<Platform>, contentId: Id): Promise<Id[]> {
  return (await walkDown(tx, contentId)).map((step) => step.contentId);
}
