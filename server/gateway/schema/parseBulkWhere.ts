import { type GraphQLResolveInfo, Kind, type ValueNode } from "graphql";
import type { Model } from "../datamodel/Datamodel.ts";
import { type InputPath, invalidInput } from "../errors/invalidInput.ts";
import type { Filter } from "../tree/Filter.ts";
import { parseWhere } from "../tree/parseWhere.ts";

/** GraphQL drops a condition whose variable was left out, which would widen a bulk write. */
export function parseBulkWhere(model: Model, where: unknown, info: GraphQLResolveInfo): Filter {
  const visit = (node: ValueNode, path: InputPath): void => {
    if (node.kind === Kind.OBJECT)
      node.fields.forEach(({ name, value }) => visit(value, [...path, name.value]));
    if (node.kind === Kind.LIST)
      node.values.forEach((value, index) => visit(value, [...path, index]));
    if (node.kind === Kind.VARIABLE && !Object.hasOwn(info.variableValues, node.name.value)) {
      throw invalidInput(
        path,
        `$${node.name.value} was left out, and a bulk write does not drop a condition.`,
      );
    }
  };
  visit(info.fieldNodes[0]!.arguments!.find(({ name }) => name.value === "where")!.value, [
    "where",
  ]);
  return parseWhere(model, where, { path: ["where"], refuse: "empty" });
}
