import type { Uuid } from "trellis-gateway/wire";
import type { OutlineItemFragment as Item } from "../generated/hooks.ts";

/** Where an item is to go, as `moveContent` takes it. */
export interface Place {
  parentId: Uuid | null;
  beforeId: Uuid | null;
}

/** All of a user's items, arranged as a tree. */
export class Outline {
  readonly #byId: Map<string | null, Item>;
  readonly #byParent = new Map<Uuid | null, Item[]>();

  constructor(items: Item[]) {
    this.#byId = new Map(items.map((item) => [item.contentId, item]));
    // Positions compare by their character codes, and not as words.
    const sorted = [...this.#byId.values()].sort(
      (a, b) => Number(a.position > b.position) - Number(a.position < b.position),
    );
    for (const item of sorted) {
      const siblings = this.#byParent.get(parentIdOf(item));
      if (siblings) siblings.push(item);
      else this.#byParent.set(parentIdOf(item), [item]);
    }
  }

  get items(): Item[] {
    return [...this.#byId.values()];
  }

  find(contentId: string | null): Item | undefined {
    return this.#byId.get(contentId);
  }

  /** Null gives the top level. */
  childrenOf(parentId: Uuid | null): Item[] {
    return this.#byParent.get(parentId) ?? [];
  }

  /** The sibling just above (-1) or below (1). */
  neighbour(item: Item, step: -1 | 1): Item | undefined {
    const siblings = this.childrenOf(parentIdOf(item));
    return siblings[siblings.indexOf(item) + step];
  }

  /** The place that puts `item` before, after or inside `target`. */
  placeAt(item: Item, side: "before" | "after" | "inside", target: Item): Place {
    if (side === "inside") return { parentId: target.contentId, beforeId: null };
    const parentId = parentIdOf(target);
    const others = this.childrenOf(parentId).filter((sibling) => sibling !== item);
    const next = side === "before" ? target : others[others.indexOf(target) + 1];
    return { parentId, beforeId: next?.contentId ?? null };
  }
}

export function parentIdOf(item: Item): Uuid | null {
  return item.parent?.contentId ?? null;
}
