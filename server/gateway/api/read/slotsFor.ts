import type { FieldNode } from "graphql";
import type { Slots } from "../../data/session/prefetched.ts";
import type { Selection } from "./Selection.ts";

/** Maps each field node to the index of its value among a row's prefetched values. */
export function slotsFor(
  selections: readonly Selection[],
  slotOf = (_: Selection, index: number): number => index,
): Slots {
  const slots = new Map<FieldNode, number>();
  selections.forEach((selection, index) => {
    for (const node of selection.nodes) slots.set(node, slotOf(selection, index));
  });
  return slots;
}
