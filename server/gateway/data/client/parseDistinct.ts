import type { InputPath } from "../../errors/invalidInput.ts";
import { unsupportedInput } from "../../errors/unsupportedInput.ts";
import type { Model } from "../../model/datamodel/Datamodel.ts";
import { fieldOf } from "../../model/tree/parseWhere.ts";
import { type Operand, valueOf } from "../../model/tree/Query.ts";
import { oneOrMany } from "../../model/tree/values/checkValue.ts";

/** Parses Prisma's `distinct`. Undefined if it names no field. */
export function parseDistinct(
  model: Model,
  distinct: unknown,
  path: InputPath,
): Operand[] | undefined {
  const operands = oneOrMany(distinct ?? [], path).map(([name, here]) => {
    const field = fieldOf(model, String(name), here);
    if (field.kind === "column") return valueOf(field);
    throw unsupportedInput(here, `${model.name}.${field.name} is a relation, and not a column.`);
  });
  return operands.length > 0 ? operands : undefined;
}
