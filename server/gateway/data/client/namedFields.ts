import type { Field, Model } from "../../model/datamodel/Datamodel.ts";
import { isColumnRef } from "../../model/tree/ColumnRef.ts";
import { isPlainObject } from "../../model/tree/values/checkValue.ts";
import type { Args } from "./checkArgs.ts";

const DATA = ["data", "create", "update"];
/** The nested writes whose operand is a `where`. */
const LINKING = ["connect", "disconnect", "set", "delete", "deleteMany"];

/**
 * The fields that a call's arguments read: those that it selects, filters, orders, groups or totals
 * by, at any depth. It leaves whatever is malformed to the parsers.
 */
export function namedFields(model: Model, args: Args): Set<Field> {
  const named = new Set<Field>();
  const note = (model: Model, name: unknown): Field | undefined => {
    const field = model.fields.get(name as string);
    if (field) named.add(field);
    return field;
  };

  const inArgs = (model: Model, args: unknown): void => {
    for (const [key, value] of entriesOf(args)) {
      if (key === "select" || key === "include") inSelect(model, value);
      else if (key === "by" || key === "distinct") [value].flat().forEach((n) => note(model, n));
      else if (DATA.includes(key)) inData(model, value);
      else if (key !== "omit") inConditions(model, value);
    }
  };

  const inSelect = (model: Model, select: unknown): void => {
    for (const [name, inner] of entriesOf(select)) {
      if (!inner) continue;
      const field = note(model, name);
      if (field?.kind === "relation") inArgs(field.target, inner);
      else if (name === "_count") inArgs(model, inner);
    }
  };

  /** A `where`, an `orderBy` or an aggregate. A key that is no field is an operator. */
  const inConditions = (model: Model, conditions: unknown): void => {
    for (const [name, inner] of entriesOf(conditions)) {
      const field = note(model, name);
      if (field?.kind === "column") inOperand(model, inner);
      else inConditions(field?.target ?? model, inner);
    }
  };

  const inOperand = (model: Model, operand: unknown): void => {
    if (isColumnRef(operand)) note(model, operand.name);
    else if (isPlainObject(operand)) Object.values(operand).forEach((v) => inOperand(model, v));
  };

  const inData = (model: Model, data: unknown): void => {
    for (const [name, writes] of entriesOf(data)) {
      const field = model.fields.get(name);
      if (field?.kind !== "relation") continue;
      for (const [verb, operand] of entriesOf(writes)) {
        if (LINKING.includes(verb)) inConditions(field.target, operand);
        // A to-one `update` holds either its data, or `where` and `data`.
        if (DATA.includes(verb)) inData(field.target, operand);
        if (LINKING.includes(verb) || verb === "create") continue;
        for (const [key, part] of entriesOf(operand)) {
          if (key === "where") inConditions(field.target, part);
          else if (DATA.includes(key)) inData(field.target, part);
        }
      }
    }
  };

  inArgs(model, args);
  return named;
}

/** The entries of an object, or of each object in a list, that have a value. */
function entriesOf(input: unknown): [string, unknown][] {
  if (Array.isArray(input)) return input.flatMap(entriesOf);
  return isPlainObject(input) ? Object.entries(input).filter(([, v]) => v !== undefined) : [];
}
