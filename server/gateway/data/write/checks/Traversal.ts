import type { Column, Relation } from "../../../model/datamodel/Datamodel.ts";
import { columnsOf, type Filter } from "../../../model/tree/Filter.ts";

/** A place where a filter follows a relation. */
export interface Traversal {
  relation: Relation;
  where: Filter;
  /**
   * Whether a matching row helps the filter to hold, as under `some`. Under `none` it is negative.
   */
  isPositive: boolean;
}

/** The traversals that start from the filter's own row. */
export function traversalsOf(filter: Filter, isPositive = true): Traversal[] {
  if ("filters" in filter)
    return filter.filters.flatMap((inner) => traversalsOf(inner, isPositive));
  if ("filter" in filter)
    return traversalsOf(filter.filter, isPositive !== (filter.kind === "not"));
  if (filter.kind !== "exists") return [];
  return [{ relation: filter.relation, where: filter.where, isPositive }];
}

/** The traversals of a filter at every depth. */
export function allTraversalsOf(filter: Filter, isPositive = true): Traversal[] {
  return traversalsOf(filter, isPositive).flatMap((traversal) => [
    traversal,
    ...allTraversalsOf(traversal.where, traversal.isPositive),
  ]);
}

/** Replaces each traversal that starts from the filter's own row. */
export function mapTraversals(
  filter: Filter,
  map: (traversal: Traversal) => Filter,
  isPositive = true,
): Filter {
  const mapLeaf = (leaf: Filter, isPositive: boolean): Filter =>
    leaf.kind === "exists" ? map({ relation: leaf.relation, where: leaf.where, isPositive }) : leaf;
  return mapLeaves(filter, mapLeaf, isPositive);
}

/** Replaces each condition on the filter's own row, and keeps the operators that combine them. */
export function mapLeaves(
  filter: Filter,
  map: (leaf: Filter, isPositive: boolean) => Filter,
  isPositive = true,
): Filter {
  if ("filters" in filter)
    return { ...filter, filters: filter.filters.map((inner) => mapLeaves(inner, map, isPositive)) };
  if ("filter" in filter)
    return {
      ...filter,
      filter: mapLeaves(filter.filter, map, isPositive !== (filter.kind === "not")),
    };
  return map(filter, isPositive);
}

/** The columns that a traversal reads of the rows that it leads to. */
export function farColumnsOf({ relation, where }: Traversal): Column[] {
  return [...relation.far, ...columnsOf(where)];
}
