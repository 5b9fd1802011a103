import { JsonNull } from "@prisma/client/runtime/client";
import { type InputPath, invalidInput } from "../../../errors/invalidInput.ts";
import type { Model, Relation } from "../../../model/datamodel/Datamodel.ts";

type Data = Record<string, unknown>;

/** GraphQL has no input that is either a value or an operation, so operations have their own keys. */
const OPERATIONS = new Map<string, (operand: unknown) => unknown>([
  ["_increment", (increment) => ({ increment })],
  ["_push", (push) => ({ push })],
  ["_jsonNull", (isSet) => (isSet ? JsonNull : undefined)],
]);

/**
 * The order in which nested writes run, since a GraphQL input's keys have none. Removals come
 * first, so that a new row can take an old one's place in a unique key.
 */
const VERBS = [
  "set",
  "disconnect",
  "delete",
  "update",
  "upsert",
  "connect",
  "create",
  "connectOrCreate",
] as const;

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
      set(name, toNestedWrites(field, value as Data, [...path, name]));
    } else {
      for (const [column, operand] of Object.entries(value as Data)) {
        if (operand !== null) set(column, OPERATIONS.get(name)!(operand));
      }
    }
  }
  return data;
}

function toNestedWrites(relation: Relation, input: Data, path: InputPath): Data {
  const writes: Data = {};
  for (const verb of VERBS) {
    const given = input[verb];
    if (given == null) continue;
    writes[verb] = Array.isArray(given)
      ? given.map((item, index) => toOperand(relation, verb, item, [...path, verb, index]))
      : toOperand(relation, verb, given, [...path, verb]);
  }
  return writes;
}

function toOperand(
  { target, isList }: Relation,
  verb: (typeof VERBS)[number],
  input: unknown,
  path: InputPath,
): unknown {
  if (verb === "create") return toPrismaData(target, input, path);
  if (verb === "update" && !isList) {
    const data = toPrismaData(target, input, path);
    // Prisma also takes `{ where, data }` here, for which a field of that name could be mistaken.
    return "data" in data ? { data } : data;
  }
  if (verb !== "update" && verb !== "upsert" && verb !== "connectOrCreate") return input;
  const parts = Object.entries(input as Data).map(([name, part]) => [
    name,
    name === "where" ? part : toPrismaData(target, part, [...path, name]),
  ]);
  return Object.fromEntries(parts);
}
