import type { Column } from "../datamodel/Datamodel.ts";
import type { Filter } from "./Filter.ts";
import { filtersOf } from "./Walk.ts";

/** The computed fields that a filter tests, in its own row or in those that it leads to. */
export function computedIn(filter: Filter): Column[] {
  if ("filters" in filter) return filter.filters.flatMap(computedIn);
  if ("filter" in filter) return computedIn(filter.filter);
  if (filter.kind === "exists") return computedIn(filter.where);
  if (filter.kind === "walk") return filtersOf(filter).flatMap(computedIn);
  if (!("column" in filter)) return [];
  const columns = filter.kind === "columns" ? [filter.column, filter.other] : [filter.column];
  return columns.filter((column) => column.expression);
}
