import { isAnyNull, isDbNull, isJsonNull } from "@prisma/client/runtime/client";
import { unsupportedInput } from "../../errors/unsupportedInput.ts";
import type { Column } from "../datamodel/Datamodel.ts";
import { isColumnRef } from "./ColumnRef.ts";
import { type Filter, holds, type JsonComparison, not, or, Param } from "./Filter.ts";
import { OPERATORS, toPattern } from "./operators.ts";
import { checkList, checkObject, checkValue } from "./values/checkValue.ts";
import { at, entriesOf, type WhereContext, someOf } from "./WhereContext.ts";

export function parseJsonFilter(
  column: Column,
  input: unknown,
  context: WhereContext,
): Filter | undefined {
  const pathAt = [...context.path, "path"];
  const steps = checkList(checkObject(input, context.path).path ?? [], pathAt);
  const path = new Param(
    steps.map((step) => checkValue({ scalar: "String" }, step, pathAt) as string),
  );

  const json = (
    test: JsonComparison["test"],
    type: JsonComparison["type"],
    value: string,
  ): Filter => ({ kind: "json", column, path, test, type, value: new Param(value) });

  const equals = (operand: unknown, here: WhereContext): Filter => {
    const isJsonNullThere = json("=", undefined, "null");
    if (isJsonNull(operand)) return isJsonNullThere;
    if (operand !== null && !isDbNull(operand) && !isAnyNull(operand)) {
      return json("=", undefined, JSON.stringify(checkValue(column, operand, here.path)));
    }
    // Nothing lies at a path exactly when a comparison with it is neither true nor false.
    const isAbsent: Filter =
      steps.length === 0
        ? { kind: "null", column }
        : not(holds(or([isJsonNullThere, not(isJsonNullThere)])));
    return isAnyNull(operand) ? or([isAbsent, isJsonNullThere]) : isAbsent;
  };

  const parseTest = (key: string, operand: unknown, here: WhereContext): Filter => {
    if (isColumnRef(operand))
      throw unsupportedInput(here.path, "A JSON value cannot be compared with a column.");
    if (key === "equals") return equals(operand, here);
    if (key === "not") return not(equals(operand, here));
    if (key === "isJsonNull") {
      const isWanted = checkValue({ scalar: "Boolean" }, operand, here.path);
      return isWanted ? json("=", undefined, "null") : not(holds(json("=", undefined, "null")));
    }
    if (key === "array_contains") {
      return json(
        "contains",
        "array",
        JSON.stringify([checkValue(column, operand, here.path)].flat()),
      );
    }
    const operator = OPERATORS.get(key);
    if (operator) {
      return json(
        operator,
        "number",
        JSON.stringify(checkValue({ scalar: "Float" }, operand, here.path)),
      );
    }
    const pattern = key.startsWith("string_") && toPattern(key, operand, here.path);
    if (pattern) return json("like", "string", pattern.value);
    throw unsupportedInput(here.path, `A JSON value has no filter ${key}.`);
  };

  const filters = entriesOf(input, context)
    .filter(([key]) => key !== "path")
    .map(([key, operand]) => parseTest(key, operand, at(context, key)));
  return someOf(filters, context);
}
