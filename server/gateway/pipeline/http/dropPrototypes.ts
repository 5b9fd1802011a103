import {
  type ExecutionArgs,
  getNamedType,
  getOperationAST,
  type GraphQLSchema,
  type GraphQLType,
  isInputObjectType,
  typeFromAST,
} from "graphql";

type Request = Pick<ExecutionArgs, "schema" | "document" | "operationName" | "variableValues">;

const answers = new WeakMap<GraphQLSchema, boolean>();

/**
 * Takes the prototype from each input object among a request's variables, in place.
 *
 * graphql reads a field by plain access, so where a variable leaves out a field called
 * `constructor`, it finds the one that every object inherits. A schema with no such field is spared
 * the work, and the value of a JSON scalar stays as it came.
 */
export function dropPrototypes({ schema, document, operationName, variableValues }: Request): void {
  if (!variableValues || !hasInheritedName(schema)) return;
  const definitions = getOperationAST(document, operationName)?.variableDefinitions ?? [];
  // No recursion, since the limit on depth has yet to be checked.
  const pending = definitions.map(({ variable, type }): [unknown, GraphQLType | undefined] => [
    variableValues[variable.name.value],
    typeFromAST(schema, type),
  ]);
  for (let next = pending.pop(); next; next = pending.pop()) {
    const [value, type] = [next[0], getNamedType(next[1])];
    if (!isInputObjectType(type) || typeof value !== "object" || value === null) continue;
    if (Array.isArray(value)) {
      for (const item of value) pending.push([item, type]);
    } else {
      if (Object.getPrototypeOf(value) === Object.prototype) Reflect.setPrototypeOf(value, null);
      const fields = type.getFields();
      for (const [name, item] of Object.entries(value)) pending.push([item, fields[name]?.type]);
    }
  }
}

function hasInheritedName(schema: GraphQLSchema): boolean {
  let has = answers.get(schema);
  if (has === undefined) {
    has = Object.values(schema.getTypeMap())
      .filter(isInputObjectType)
      .some((type) => Object.keys(type.getFields()).some((name) => name in Object.prototype));
    answers.set(schema, has);
  }
  return has;
}
