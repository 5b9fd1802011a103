import type { Column, Relation } from "../../../model/datamodel/Datamodel.ts";
import { columnsOf, type Filter } from "../../../model/tree/Filter.ts";

/** A place where a filter follows a relation. */
export interface Hop {
  relation: Relation;
  where: Filter;
  /** Whether a row that it finds speaks for the filter, as under `some`, and not against it. */
  isPositive: boolean;
}

/** Those that start from the filter's own row. */
export function hopsOf(filter: Filter, isPositive = true): Hop[] {
  if ("filters" in filter) return filter.filters.flatMap((inner) => hopsOf(inner, isPositive));
  if ("filter" in filter) return hopsOf(filter.filter, isPositive !== (filter.kind === "not"));
  if (filter.kind !== "exists") return [];
  return [{ relation: filter.relation, where: filter.where, isPositive }];
}

export function allHopsOf(filter: Filter, isPositive = true): Hop[] {
  return hopsOf(filter, isPositive).flatMap((hop) => [
    hop,
    ...allHopsOf(hop.where, hop.isPositive),
  ]);
}

/** Replaces each hop that starts from the filter's own row. */
export function mapHops(filter: Filter, map: (hop: Hop) => Filter, isPositive = true): Filter {
  if ("filters" in filter)
    return { ...filter, filters: filter.filters.map((inner) => mapHops(inner, map, isPositive)) };
  if ("filter" in filter)
    return {
      ...filter,
      filter: mapHops(filter.filter, map, isPositive !== (filter.kind === "not")),
    };
  if (filter.kind !== "exists") return filter;
  return map({ relation: filter.relation, where: filter.where, isPositive });
}

/** The columns that a hop reads of the rows that it leads to. */
export function farColumnsOf({ relation, where }: Hop): Column[] {
  return [...relation.far, ...columnsOf(where)];
}
