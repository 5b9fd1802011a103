import type { Model } from "../datamodel/Datamodel.ts";
import type { Rights } from "../policy/Rights.ts";
import { and, type Filter, or } from "../tree/Filter.ts";
import { conjunctsOf, type Walk } from "../tree/Walk.ts";
import { accessOf } from "./accessOf.ts";
import { guardFilter, reachableRows, visibleRows, withinReach } from "./guardFilter.ts";

/** Holds each step of a walk to what a selection of its relation would show. */
export function guardWalk(walk: Walk, rights: Rights): Walk {
  const { relation, start, leaves, enters } = walk;
  return {
    ...walk,
    start: start && visibleStarts(relation.model, start, rights),
    leaves: and([rights.where(rights.policies.field(relation).read), guardFilter(leaves, rights)]),
    enters: reachableRows(relation, enters, rights),
  };
}

/** What each row of a guarded walk meets. It tells without walking which rows the viewer may see. */
export function withinWalk(walk: Walk, rights: Rights): Filter {
  const { relation, start, includesStart } = walk;
  const entered = withinReach(relation, rights);
  if (!includesStart || !start) return entered;
  return or([entered, visibleStarts(relation.model, start, rights)]);
}

/** As in a lookup, a condition that gives a row's whole key finds a `readByKey` row too. */
function visibleStarts(model: Model, where: Filter, rights: Rights): Filter {
  const known = conjunctsOf(where).flatMap((part) =>
    part.kind === "compare" && part.operator === "=" && !part.ignoreCase ? part.column : [],
  );
  const access = accessOf(model, known, rights.policies);
  const visible = visibleRows(model, access, rights);
  return and([visible, guardFilter(where, rights, visible)]);
}
