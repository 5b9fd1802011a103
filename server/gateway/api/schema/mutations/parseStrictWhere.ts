import { type GraphQLResolveInfo, Kind, type ValueNode } from "graphql";
import { type InputPath, invalidInput } from "../../../errors/invalidInput.ts";
import type { Model } from "../../../model/datamodel/Datamodel.ts";
import type { Filter } from "../../../model/tree/Filter.ts";
import { parseWhere } from "../../../model/tree/parseWhere.ts";

/**
 * Parses the argument that says which rows a write may reach. GraphQL drops a condition whose
 * variable was left out, which would widen the write.
 */
export function parseStrictWhere(
  model: Model,
  argument: string,
  args: Record<string, unknown>,
  info: GraphQLResolveInfo,
): Filter {
  const write = argument === "where" ? "a bulk write" : "a write";
  const visit = (node: ValueNode, path: InputPath): void => {
    if (node.kind === Kind.OBJECT)
      node.fields.forEach(({ name, value }) => visit(value, [...path, name.value]));
    if (node.kind === Kind.LIST)
      node.values.forEach((value, index) => visit(value, [...path, index]));
    if (node.kind === Kind.VARIABLE && !Object.hasOwn(info.variableValues, node.name.value)) {
      throw invalidInput(
        path,
        `$${node.name.value} was left out, and ${write} does not drop a condition.`,
      );
    }
  };
  visit(info.fieldNodes[0]!.arguments!.find(({ name }) => name.value === argument)!.value, [
    argument,
  ]);
  return parseWhere(model, args[argument], { path: [argument], refuse: "empty" });
}
