import type { Model, Relation } from "../../../model/datamodel/Datamodel.ts";

type Data = Record<string, unknown>;

/** The related rows and links that an input writes for one row, at any depth. */
export function countNestedRows(model: Model, input: unknown): number {
  let count = 0;
  for (const relation of model.relations) {
    const data = input as Data;
    const verbs = Object.hasOwn(data, relation.name) ? data[relation.name] : undefined;
    for (const [verb, operands] of Object.entries(verbs ?? {})) {
      for (const operand of [operands].flat())
        if (operand) count += rowsOf(relation, verb, operand);
    }
  }
  return count;
}

function rowsOf(
  { target, isList, holdsForeignKey }: Relation,
  verb: string,
  operand: unknown,
): number {
  switch (verb) {
    case "connect":
    case "disconnect":
      // A foreign key is a column of the row itself.
      return holdsForeignKey ? 0 : 1;
    case "create":
      return 1 + countNestedRows(target, operand);
    case "update":
      return 1 + countNestedRows(target, isList ? (operand as Data).data : operand);
    case "upsert":
    case "connectOrCreate": {
      const { create, update = {} } = operand as Data;
      return 1 + Math.max(countNestedRows(target, create), countNestedRows(target, update));
    }
    default:
      return 1;
  }
}
