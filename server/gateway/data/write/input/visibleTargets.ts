import type { Model } from "../../../model/datamodel/Datamodel.ts";
import { accessOf } from "../../../model/guard/accessOf.ts";
import { guardFilter, visibleRows } from "../../../model/guard/guardFilter.ts";
import type { Rights } from "../../../model/policy/Rights.ts";
import { and, type Filter } from "../../../model/tree/Filter.ts";
import type { Unique } from "../../../model/tree/parseUnique.ts";

/** The filter for the rows that match a write's `where` and that this viewer can see. */
export function visibleTargets(model: Model, target: Unique | Filter, rights: Rights): Filter {
  const isUnique = "pinned" in target;
  const access = isUnique ? accessOf(model, target.pinned.keys(), rights.policies) : "list";
  const visible = visibleRows(model, access, rights);
  return and([visible, guardFilter(isUnique ? target.where : target, rights, visible)]);
}
