import {
  type DocumentNode,
  getNamedType,
  getOperationAST,
  type GraphQLInputType,
  type GraphQLSchema,
  isInputObjectType,
  isNonNullType,
  type NameNode,
  typeFromAST,
  TypeInfo,
  visit,
  visitWithTypeInfo,
} from "graphql";
import type { RouteParameter } from "./Route.ts";

/** The variables of a valid document's one operation, by name. */
export function findParameters(
  schema: GraphQLSchema,
  document: DocumentNode,
  placeOf: (name: string) => RouteParameter["place"],
): Map<string, RouteParameter> {
  const parameters = new Map<string, RouteParameter>();
  for (const node of getOperationAST(document)!.variableDefinitions ?? []) {
    const name = node.variable.name.value;
    const type = typeFromAST(schema, node.type) as GraphQLInputType;
    const place = placeOf(name);
    const isRequired = place === "path" || (isNonNullType(type) && !node.defaultValue);
    parameters.set(name, { name, place, type, isRequired, node, uses: [] });
  }

  const types = new TypeInfo(schema);
  const path: string[] = [];
  const step = {
    enter: ({ name }: { name: NameNode }) => void path.push(name.value),
    leave: () => void path.pop(),
  };
  const visitor = visitWithTypeInfo(types, {
    VariableDefinition: () => false,
    Argument: step,
    ObjectField: step,
    Variable({ name }) {
      const parent = getNamedType(types.getParentInputType());
      const target =
        path.length > 1 && isInputObjectType(parent)
          ? parent.getFields()[path.at(-1)!]
          : types.getArgument();
      parameters.get(name.value)!.uses.push({
        path: [...path],
        description: target?.description ?? undefined,
        deprecationReason: target?.deprecationReason ?? undefined,
      });
    },
  });
  visit(document, visitor);
  return parameters;
}
