import { type InputPath, invalidInput } from "../../errors/invalidInput.ts";
import type { Column, Model } from "../datamodel/Datamodel.ts";
import { type Filter, NEVER } from "./Filter.ts";
import { parseWhere } from "./parseWhere.ts";
import type { Cell } from "./values/cells.ts";

/** A `where` that can match one row at most. */
export interface Unique {
  where: Filter;
  /** The columns that it requires to equal a value. */
  pinned: ReadonlyMap<Column, Cell>;
  /** Whether it has conditions besides those. */
  isNarrowed: boolean;
  /** For an update or a delete: what the row must meet, or else the write is a conflict. */
  onlyIf?: Filter;
}

export function parseUnique(model: Model, input: unknown, path: InputPath): Unique {
  const exact = model.uniqueKeys.flatMap(({ columns }) => columns);
  const parse = (part: unknown): Filter =>
    parseWhere(model, part, { path, refuse: "undefined", exact });
  const where = parse(input);
  const pinned = new Map<Column, Cell>();
  let isNarrowed = false;
  const visit = (filter: Filter): void => {
    if (filter.kind === "and") filter.filters.forEach(visit);
    else if (
      filter.kind === "compare" &&
      filter.operator === "=" &&
      !filter.ignoreCase &&
      !pinned.has(filter.column)
    ) {
      pinned.set(filter.column, filter.value.value);
    } else isNarrowed = true;
  };
  visit(where);
  // If one condition can never hold, `where` has collapsed to `NEVER`, so parse each part alone.
  for (const [name, part] of where === NEVER ? Object.entries(input as object) : [])
    visit(parse({ [name]: part as unknown }));

  if (!model.uniqueKeys.some(({ columns }) => columns.every((column) => pinned.has(column)))) {
    throw invalidInput(path, `Give a value to every field of one unique key of ${model.name}.`);
  }
  return { where, pinned, isNarrowed };
}
