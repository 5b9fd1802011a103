import { JsonNull } from "@prisma/client/runtime/client";
import type { Model } from "../datamodel/Datamodel.ts";
import { type InputPath, invalidInput } from "../errors/invalidInput.ts";

type Data = Record<string, unknown>;

/** GraphQL has no input that is either a value or an operation, so operations have their own keys. */
const OPERATIONS = new Map<string, (operand: unknown) => unknown>([
  ["_increment", (increment) => ({ increment })],
  ["_push", (push) => ({ push })],
  ["_jsonNull", (isSet) => (isSet ? JsonNull : undefined)],
]);

/** Turns a create or update input into the `data` that Prisma would take. */
export function toPrismaData(model: Model, input: unknown, path: InputPath): Data {
  const data: Data = Object.create(null) as Data;
  const set = (name: string, value: unknown): void => {
    if (value === undefined) return;
    if (name in data) throw invalidInput([...path, name], "It is set twice.");
    data[name] = value;
  };

  for (const [name, value] of Object.entries(input as Data)) {
    const field = model.fields.get(name);
    if (field?.kind === "column") set(name, value);
    else if (value === null) {
      if (field)
        throw invalidInput([...path, name], "To clear a relation, give { disconnect: true }.");
    } else if (field) {
      const { create, ...others } = value as Data;
      const convert = (item: unknown, ...index: number[]): Data =>
        toPrismaData(field.target, item, [...path, name, "create", ...index]);
      const created = Array.isArray(create)
        ? create.map((item, index) => convert(item, index))
        : create && convert(create);
      set(name, { ...others, create: created });
    } else {
      for (const [column, operand] of Object.entries(value as Data)) {
        if (operand !== null) set(column, OPERATIONS.get(name)!(operand));
      }
    }
  }
  return data;
}
