import { isMoreVisible } from "../content/visibilities.ts";
import type { Visibility } from "../generated/hooks.ts";
import { count } from "../ui/count.ts";

export interface Parent {
  name: string;
  visibility: Visibility;
  shares: { totalCount: number };
}

/** An item takes on its parent's readers. This names them, as in "public", or is "" for none. */
export function accessGained(visibility: Visibility, parent: Parent): string {
  const people = parent.shares.totalCount;
  const isOpenToAll = visibility === "public" || parent.visibility === "public";
  return [
    isMoreVisible(parent.visibility, visibility) && parent.visibility,
    people > 0 && !isOpenToAll && `shared with ${count(people, "person", "people")}`,
  ]
    .filter(Boolean)
    .join(" and ");
}
