import { invalidInput } from "../../../errors/invalidInput.ts";
import { type Column, type Model, nameOf } from "../../../model/datamodel/Datamodel.ts";
import type { Rights } from "../../../model/policy/Rights.ts";
import type { Cell } from "../../../model/tree/values/cells.ts";
import { checkValue } from "../../../model/tree/values/checkValue.ts";
import type { ColumnTypes } from "../../sql/ColumnTypes.ts";
import type { WriteData } from "../input/WriteData.ts";
import { defaultOf } from "./defaultOf.ts";
import { canonicalKey } from "./StoredRow.ts";
import { cellToStore, type Values } from "./Values.ts";

interface SupplyContext {
  rights: Rights;
  columnTypes: ColumnTypes;
  /** One instant for all the rows of a mutation. */
  now: Date;
}

/**
 * Completes a new row's values: first from the config's `fill` and default values, then from the
 * Prisma schema's defaults.
 */
export function supplyValues(
  model: Model,
  { path }: WriteData,
  values: Values,
  { rights, columnTypes, now }: SupplyContext,
): void {
  const toCell = (column: Column, supplied: unknown): Cell => {
    if (supplied === null || supplied === undefined) return null;
    const checked = column.isList ? supplied : checkValue(column, supplied, [column.name]);
    return cellToStore(column, checked, columnTypes);
  };
  for (const column of model.columns) {
    const { fill, defaultValue } = rights.policies.field(column);
    if (values.has(column)) {
      if (!fill || rights.isUnguarded) continue;
      if (!isSame(column, values.get(column)!, toCell(column, fill(rights.viewer))))
        throw rights.refusal(`set ${nameOf(column)}`);
      continue;
    }
    const cell =
      toCell(column, (fill ?? defaultValue)?.(rights.viewer)) ??
      defaultOf(column, now, columnTypes);
    if (cell !== undefined) values.set(column, cell);
    else if (column.isRequired && !column.defaultFrom) {
      throw fill
        ? rights.refusal(`set ${nameOf(column)}`)
        : invalidInput([...path, column.name], "It is required.");
    }
  }
}

/**
 * Sets the `@updatedAt` columns. An update that sets nothing leaves them alone, as in Prisma
 * Client.
 */
export function supplyUpdatedAt(
  model: Model,
  values: Values,
  { columnTypes, now }: SupplyContext,
): void {
  for (const column of values.size > 0 ? model.columns : []) {
    if (column.isUpdatedAt && !values.has(column))
      values.set(column, cellToStore(column, now, columnTypes));
  }
}

/** Refuses to let a relation change a filled column of its foreign key, such as a tenant's id. */
export function keepFilledColumns(relinked: readonly Column[], rights: Rights): void {
  for (const column of rights.isUnguarded ? [] : relinked) {
    const { fill, update } = rights.policies.field(column);
    if (fill && update === false) throw rights.refusal(`set ${nameOf(column)}`);
  }
}

export function isSame(column: Column, one: Cell, other: Cell): boolean {
  return one === other || canonicalKey([column], [one]) === canonicalKey([column], [other]);
}
