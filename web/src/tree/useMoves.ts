import type { TreeDragDropPayload as Drop } from "@mantine/core";
import { accessGained } from "../actions/accessGained.ts";
import { useItemDialog } from "../actions/useItemDialog.ts";
import { KINDS } from "../content/kinds.ts";
import { type OutlineItemFragment as Item, useMoveContentMutation } from "../generated/hooks.ts";
import { report } from "../ui/report.ts";
import { type Outline, parentIdOf, type Place } from "./Outline.ts";
import { useOpenBranches } from "./useOpenBranches.ts";

/** Moves in the tree, whether by dragging or from a row's menu. */
export function useMoves(outline: Outline): {
  canDrop: (drop: Drop) => boolean;
  drop: (drop: Drop) => void;
} {
  const [, move] = useMoveContentMutation();
  const [, setOpen] = useOpenBranches();
  const { open } = useItemDialog();

  function plan({ draggedNode, targetNode, position }: Drop): {
    item: Item;
    parent?: Item;
    place: Place;
  } {
    const item = outline.find(draggedNode)!;
    const place = outline.placeAt(item, position, outline.find(targetNode)!);
    return { item, parent: outline.find(place.parentId), place };
  }

  return {
    canDrop(drop) {
      const { item, parent } = plan(drop);
      return !parent || KINDS[parent.type].holds.includes(item.type);
    },
    drop(drop) {
      const { item, parent, place } = plan(drop);
      if (parent && parent.contentId !== parentIdOf(item)) {
        // A slip of the mouse must not publish anything.
        if (accessGained(item.visibility, parent))
          return open("move", item.contentId, parent.contentId);
        setOpen(parent.contentId, true);
      }
      void move({ contentId: item.contentId, ...place }).then(report);
    },
  };
}
