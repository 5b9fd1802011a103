import SchemaBuilder, { PothosError } from "@pothos/core";
import PrismaPlugin from "@pothos/plugin-prisma";
import ValidationPlugin from "@pothos/plugin-validation";
import { type GraphQLObjectType, GraphQLSchema, isObjectType, validateSchema } from "graphql";
import { invalidInputs, toIssues } from "../../errors/invalidInput.ts";
import { SetupError } from "../../errors/SetupError.ts";
import type { Model } from "../../model/datamodel/Datamodel.ts";
import { isReadable, knownKey, type Policies } from "../../model/policy/Policies.ts";
import { noteDirectResolvers } from "../execute/directResolvers.ts";
import { createScalars } from "../scalars/createScalars.ts";
import { GraphQLUnsignedInt } from "../scalars/GraphQLUnsignedInt.ts";
import { GraphQLUpload } from "../scalars/GraphQLUpload.ts";
import type { Blueprint } from "./Blueprint.ts";
import { buildAdopted } from "./buildAdopted.ts";
import { enableCodeFirst } from "./codeFirst.ts";
import { Derivation, type UserTypes } from "./derivation/Derivation.ts";
import { DerivationBeside } from "./DerivationBeside.ts";
import { GUARD_PLUGIN, guardOptions } from "./GuardPlugin.ts";
import { VALIDATION_PLUGIN } from "./LinearValidationPlugin.ts";
import { mergeSchemas } from "./mergeSchemas.ts";
import { addMutationField, mutationsOf } from "./mutations/mutationFields.ts";
import { objectType } from "./queries/objectType.ts";
import { addQueryFields } from "./queries/queryFields.ts";
import { refuseOtherServers } from "./refuseOtherServers.ts";

/** For each Pothos plug-in that is always on, the plug-ins that take its place in the list. */
const SUBSTITUTES = new Map<string, string[]>([
  [PrismaPlugin, [GUARD_PLUGIN, PrismaPlugin]],
  [ValidationPlugin, [VALIDATION_PLUGIN]],
]);

/**
 * Builds the GraphQL schema: the derived types and fields, and then the hand-written ones. The
 * schema of the config's `builder` is built apart, and merged with them.
 *
 * @param addFields Adds the features' fields, before the config's own extensions run.
 */
export function buildSchema(
  blueprint: Omit<Blueprint, "schema">,
  addFields: (d: Derivation) => void,
): GraphQLSchema {
  const { config, datamodel, policies } = blueprint;
  const models = [...datamodel.models.values()];
  const builder = new SchemaBuilder<UserTypes>({
    ...config.pothos,
    // The first is the outermost, where a plug-in that refuses a request belongs.
    plugins: [...new Set([...config.pothos.plugins, PrismaPlugin, ValidationPlugin])].flatMap(
      (name) => SUBSTITUTES.get(name) ?? name,
    ) as never,
    defaultFieldNullability: false,
    prisma: {
      client: (context) => context.db as never,
      dmmf: {
        datamodel: {
          models: Object.fromEntries(models.map((m) => [m.name, describeForPothos(m, policies)])),
        },
      },
    },
    validation: { validationError: ({ issues }) => invalidInputs(toIssues(issues, [])) },
  });
  const scalars = createScalars({ format: config.uuid.format, layout: datamodel.uuidLayout });
  for (const [name, scalar] of Object.entries(scalars))
    builder.addScalarType(name as "JSON", scalar);
  builder.addScalarType("Upload", GraphQLUpload);
  if (config.unsignedInts) builder.addScalarType("UnsignedInt" as "JSON", GraphQLUnsignedInt);
  builder.queryType({});
  builder.mutationType({});
  builder.subscriptionType({});

  const adopted = config.builder && buildAdopted(config.builder, blueprint);
  const d = adopted
    ? new DerivationBeside(adopted, builder, blueprint)
    : new Derivation(builder, datamodel, config, policies);
  enableCodeFirst(d);
  const readable = models.filter((model) => isReadable(d.policies.model(model)));
  for (const model of readable) addQueryFields(d, model);
  for (const model of readable) objectType(d, model);
  for (const model of models) {
    for (const mutation of mutationsOf(d, model)) addMutationField(d, model, mutation);
  }
  addFields(d);

  try {
    for (const extension of config.extend) extension(builder);
    const own = pruned(builder.toSchema({ sortSchema: false, ...guardOptions(blueprint) }));
    const schema = checked(adopted ? mergeSchemas(adopted, own) : own);
    refuseOtherServers(schema);
    noteDirectResolvers(schema);
    return schema;
  } catch (error) {
    if (!(error instanceof PothosError)) throw error;
    const hint = /^Duplicate/.test(error.message)
      ? "\nA hand-written name clashes with a derived one. Rename it, or change the model's name, fields or mutations in the config."
      : "";
    throw new SetupError(`config.extend: ${error.message}${hint}`);
  }
}

/** What plugin-prisma reads from its generator's datamodel. */
function describeForPothos(model: Model, policies: Policies): object {
  const key = knownKey(model, policies);
  const uniqueIndexes = model.uniqueKeys
    .filter(({ columns }) => columns.length > 1)
    .map(({ name, columns }) => ({
      name,
      fields: columns.map((column) => column.name),
      isKey: columns === key,
    }));
  const fields = Array.from(model.fields.values(), (field) => ({
    name: field.name,
    kind: field.kind === "relation" ? "object" : field.enum ? "enum" : "scalar",
    type: field.kind === "relation" ? field.target.name : field.prismaType,
    isList: field.isList,
    isRequired: field.isRequired,
    isId: key.length === 1 && key[0] === field,
    documentation: field.description,
  }));
  // The plug-in insists on a key, which a view may lack.
  const primaryKey =
    key.length === 0 ? { name: null, fields: [] } : uniqueIndexes.find(({ isKey }) => isKey);
  return { fields, primaryKey: primaryKey ?? null, uniqueIndexes };
}

/** Drops the types that nothing leads to, and a `Mutation` or `Subscription` with no fields. */
function pruned(schema: GraphQLSchema): GraphQLSchema {
  const { types, mutation, subscription, ...rest } = schema.toConfig();
  const unlessEmpty = (root: GraphQLObjectType): GraphQLObjectType | undefined =>
    Object.keys(root.getFields()).length > 0 ? root : undefined;
  return new GraphQLSchema({
    ...rest,
    mutation: unlessEmpty(mutation!),
    subscription: unlessEmpty(subscription!),
    types: types.filter((type) => isObjectType(type) && type.getInterfaces().length > 0),
  });
}

function checked(schema: GraphQLSchema): GraphQLSchema {
  if (Object.keys(schema.getQueryType()!.getFields()).length === 0) {
    throw new SetupError(
      "There is nothing to query. Give a model a read rule, such as  models: { Post: { read: true } }",
    );
  }
  const faults = validateSchema(schema).map(({ message }) => message);
  if (faults.length > 0) throw new SetupError(faults.join("\n"));
  return schema;
}
