import { isDeepStrictEqual } from "node:util";
import {
  type GraphQLEnumType,
  GraphQLList,
  type GraphQLNamedType,
  GraphQLNonNull,
  type GraphQLObjectType,
  type GraphQLScalarType,
  GraphQLSchema,
  type GraphQLType,
  isEnumType,
  isListType,
  isNonNullType,
  isScalarType,
} from "graphql";
import { SetupError } from "../../errors/SetupError.ts";

const ROOTS = { query: "Query", mutation: "Mutation", subscription: "Subscription" } as const;

/** A wire value of each of the gateway's scalars that another library's may agree with. */
const SAMPLES = new Map<string, unknown>([
  ["DateTime", "2026-03-01T12:30:45.678Z"],
  ["Date", "2026-03-01"],
  ["Decimal", "1.98"],
  ["JSON", { list: [1, "two", null] }],
]);

/**
 * Joins an adopted schema and the gateway's own. It takes both apart, so each must be newly built.
 * Their root types become one, and so do a scalar or an enum that means the same in both. Any other
 * name that both have is an error.
 */
export function mergeSchemas(adopted: GraphQLSchema, own: GraphQLSchema): GraphQLSchema {
  const [theirs, ours] = [adopted.toConfig(), own.toConfig()];
  const replacements = new Map<GraphQLNamedType, GraphQLNamedType>();
  const roots: Partial<Record<keyof typeof ROOTS, GraphQLObjectType | undefined>> = {};
  const faults: string[] = [];

  for (const [operation, name] of Object.entries(ROOTS) as [keyof typeof ROOTS, string][]) {
    const [root, other] = [theirs[operation], ours[operation]];
    roots[operation] = root ?? other ?? undefined;
    if (!root || !other) continue;
    replacements.set(other, root);
    const fields = root.getFields();
    for (const field of Object.values(other.getFields())) {
      if (field.name in fields) {
        faults.push(
          `${name}.${field.name} is also a field of the gateway's. Rename it, or change the ` +
            "model's name or mutations in the config.",
        );
      }
      fields[field.name] = field;
    }
  }
  for (const type of theirs.types) {
    const rival = own.getType(type.name);
    if (!rival || rival === type || replacements.has(rival)) continue;
    if (meansTheSame(type, rival)) replacements.set(type, rival);
    else faults.push(describeClash(type, rival));
  }
  if (faults.length > 0)
    throw new SetupError(faults.map((fault) => `config.builder: ${fault}`).join("\n"));

  // Ours go first, since the cache takes a model's first type for its derived one.
  const types = [...ours.types, ...theirs.types].filter((type) => !replacements.has(type));
  for (const type of types) replaceIn(type, replacements);
  return new GraphQLSchema({ ...theirs, ...roots, types, assumeValid: false });
}

function meansTheSame(theirs: GraphQLNamedType, ours: GraphQLNamedType): boolean {
  if (isScalarType(theirs) && isScalarType(ours)) return agreeOnSample(theirs, ours);
  const valuesOf = (type: GraphQLEnumType): Map<string, unknown> =>
    new Map(type.getValues().map(({ name, value }) => [name, value]));
  return (
    isEnumType(theirs) && isEnumType(ours) && isDeepStrictEqual(valuesOf(theirs), valuesOf(ours))
  );
}

/** Whether two scalars have one wire form and one server form. */
function agreeOnSample(theirs: GraphQLScalarType, ours: GraphQLScalarType): boolean {
  if (!SAMPLES.has(ours.name)) return false;
  const wire = SAMPLES.get(ours.name);
  try {
    const value = ours.parseValue(wire);
    return (
      isDeepStrictEqual(theirs.parseValue(wire), value) &&
      JSON.stringify(theirs.serialize(value)) === JSON.stringify(wire)
    );
  } catch {
    return false;
  }
}

function describeClash(theirs: GraphQLNamedType, ours: GraphQLNamedType): string {
  if (isScalarType(ours)) {
    return (
      `${theirs.name} differs from the gateway's scalar of that name, which a derived field or an ` +
      "extension uses. Rename yours, or leave such columns out of their models' fields."
    );
  }
  const key = isEnumType(ours) ? "enums" : "models";
  return (
    `the gateway has another type called ${theirs.name}. Rename yours, or give the one that it ` +
    `derives from a name in config.${key}.`
  );
}

/** Points a type's fields and arguments at the replacements of their types. */
function replaceIn(
  type: GraphQLNamedType,
  replacements: ReadonlyMap<GraphQLNamedType, GraphQLNamedType>,
): void {
  const replaced = (of: GraphQLType): GraphQLType => {
    if (isListType(of)) return new GraphQLList(replaced(of.ofType));
    if (isNonNullType(of)) return new GraphQLNonNull(replaced(of.ofType) as GraphQLNamedType);
    return replacements.get(of) ?? of;
  };
  // Introspection's types are shared by every schema in the process.
  if (!("getFields" in type) || type.name.startsWith("__")) return;
  type Typed = { type: GraphQLType; args?: readonly Typed[] };
  for (const field of Object.values<Typed>(type.getFields())) {
    for (const typed of [field, ...(field.args ?? [])]) typed.type = replaced(typed.type);
  }
}
