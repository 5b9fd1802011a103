import type { InputPath } from "../../errors/invalidInput.ts";
import { unsupportedInput } from "../../errors/unsupportedInput.ts";
import { type Column, nameOf, type ScalarName } from "../datamodel/Datamodel.ts";
import type { ColumnRef } from "./ColumnRef.ts";
import type { Filter } from "./Filter.ts";
import { OPERATORS } from "./operators.ts";

/** The databases do not agree on an order for these. */
const UNORDERED: readonly ScalarName[] = ["Boolean", "Enum", "UUID", "Bytes"];

/** Parses a test of a column against another of the same row. */
export function parseColumnPair(
  column: Column,
  key: string,
  { modelName, name }: ColumnRef,
  path: InputPath,
  ignoreCase: boolean,
): Filter {
  const { model, scalar } = column;
  const other = modelName === model.name ? model.fields.get(name) : undefined;
  if (other?.kind !== "column")
    throw unsupportedInput(path, `${modelName}.${name} is not a column of ${model.name}.`);
  if (column.isList || other.isList)
    throw unsupportedInput(path, "A list cannot be compared with a column.");
  if (
    scalar !== other.scalar ||
    column.enum !== other.enum ||
    column.uuid?.stored !== other.uuid?.stored
  )
    throw unsupportedInput(path, `${nameOf(column)} and ${nameOf(other)} differ in type.`);
  const operator = OPERATORS.get(key);
  if (!operator || (operator !== "=" && UNORDERED.includes(scalar)))
    throw unsupportedInput(path, `${nameOf(column)} has no filter ${key} that takes a column.`);
  return { kind: "columns", column, operator, other, ignoreCase };
}
