import { type Column, type Model, nameOf, type Relation } from "../datamodel/Datamodel.ts";
import { ALWAYS, and, type Filter } from "./Filter.ts";
import { internalValueOf, type Order } from "./Query.ts";

/**
 * Holds for the rows that are reached by following a self-relation once or more. It is never
 * unknown. A path ends before a row that it has already passed.
 */
export interface Walk {
  kind: "walk";
  /** The relation of one step: to a row's parent, or to its children. */
  relation: Relation;
  isUpward: boolean;
  /**
   * The rows at which paths begin. Without it there is one, the row of the enclosing query, and the
   * walk must be the `leadingWalk` of a relation item's query.
   */
  start?: Filter;
  includesStart?: true;
  /** What the row that a step leaves must meet, and the row that it enters. */
  leaves: Filter;
  enters: Filter;
}

export type Lineage = "ancestors" | "descendants";

/** The name in SQL of a row's distance from the nearest start of its walk. */
export const DEPTH = "trellis_depth";

/** @param parent A relation in which `whyNoTree` finds no fault. */
export function walkAlong(parent: Relation, lineage: Lineage): Walk {
  const isUpward = lineage === "ancestors";
  const relation = isUpward ? parent : parent.opposite!;
  return { kind: "walk", relation, isUpward, leaves: ALWAYS, enters: ALWAYS };
}

/** Says why the field of this name cannot lead to a row's parent. Undefined if it can. */
export function whyNoTree(model: Model, name: string): string | undefined {
  const field = model.fields.get(name);
  if (field?.kind !== "relation") return `${model.name} has no relation ${name}.`;
  if (field.target !== model) return `${nameOf(field)} does not lead to another ${model.name}.`;
  if (field.isList) return `${nameOf(field)} is a list. Name the relation to a row's one parent.`;
  if (!field.opposite) return `The other end of ${nameOf(field)} is marked @ignore.`;
  if (model.isView) return `${model.name} is a view, so nothing keeps a row to one parent.`;
  if (model.key.length === 0) return `${model.name} has no key that tells its rows apart.`;
  return undefined;
}

/** The first walk that a filter requires of every row, and what else it requires. */
export function leadingWalk(filter: Filter): { walk: Walk; rest: Filter } | undefined {
  const conditions = conjunctsOf(filter);
  const walk = conditions.find((condition) => condition.kind === "walk");
  return walk && { walk, rest: and(conditions.filter((condition) => condition !== walk)) };
}

/** The conditions that a filter joins with `and`, at any depth. */
export function conjunctsOf(filter: Filter): Filter[] {
  return filter.kind === "and" ? filter.filters.flatMap(conjunctsOf) : [filter];
}

/** Sorts by depth in the query's `leadingWalk`. Undefined if it has none. */
export function nearestFirst(where: Filter): Order | undefined {
  const relation = leadingWalk(where)?.walk.relation;
  if (!relation) return undefined;
  const depth: Column = {
    kind: "column",
    model: relation.model,
    name: `${relation.name}.$depth`,
    dbName: DEPTH,
    scalar: "Int",
    prismaType: "Int",
    isRequired: true,
    isUpdatedAt: false,
    defaultFrom: null,
    description: undefined,
    deprecationReason: undefined,
    location: relation.location,
  };
  return { operand: internalValueOf(depth), descending: false };
}

/** The conditions that a walk puts on the rows along its paths. */
export function filtersOf({ start, leaves, enters }: Walk): Filter[] {
  return start ? [start, leaves, enters] : [leaves, enters];
}
