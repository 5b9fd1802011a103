import type { AssignmentItem } from "../../../prisma/generated/client.ts";

/** Documents of which an attempt gets `count`. One outside any select is a pool by itself. */
export interface Pool<Document> {
  count: number;
  documents: Document[];
}

type Item = Pick<AssignmentItem, "type" | "depth" | "numToSelect">;

/** @param outline In the order of `position`, where a select's documents follow it. */
export function toPools<T extends Item>(outline: T[]): Pool<T>[] {
  const pools: Pool<T>[] = [];
  let select: T | undefined;
  for (const item of outline) {
    if (select && item.depth > select.depth) {
      pools.at(-1)!.documents.push(item);
      continue;
    }
    select = item.type === "select" ? item : undefined;
    if (select) pools.push({ count: select.numToSelect, documents: [] });
    if (item.type === "singleDoc") pools.push({ count: 1, documents: [item] });
  }
  return pools;
}
