import { type Item, type Output, type Query, typeOf } from "../../model/tree/Query.ts";
import type { Write } from "../../model/tree/Write.ts";

/** Bytes travel in hex and are sent in base64. JSON travels as a string, with its quotes escaped. */
const INFLATION: Record<string, number> = { Bytes: 1.5, JSON: 2 };

/** How many times longer a tree's result may be than the part of an answer that is made of it. */
export function inflationOf(tree: Query | Write): number {
  const items = "set" in tree ? tree.result.items : itemsOf(tree.output);
  const each = items.map((item) => {
    if (item.kind === "relation") return inflationOf(item.query);
    return item.kind === "test" ? 1 : (INFLATION[typeOf(item).scalar] ?? 1);
  });
  return Math.max(1, ...each);
}

function itemsOf(output: Output): readonly Item[] {
  if (output.kind === "all") return output.outputs.flatMap(itemsOf);
  if (output.kind === "groups") return output.by;
  return output.kind === "totals" ? [] : output.items;
}
