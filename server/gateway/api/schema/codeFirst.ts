import SchemaBuilder, {
  type EnumRef,
  type FieldRef,
  type InputFieldMap,
  type InputShapeFromFields,
  type MaybePromise,
  QueryFieldBuilder,
  type SchemaTypes,
} from "@pothos/core";
import { SESSION } from "../../data/session/ResolverContext.ts";
import { SetupError } from "../../errors/SetupError.ts";
import type { Model } from "../../model/datamodel/Datamodel.ts";
import { parseWhere } from "../../model/tree/parseWhere.ts";
import { planConnection } from "../read/planConnection.ts";
import { Selection } from "../read/Selection.ts";
import type { Derivation, Types as DerivedTypes } from "./derivation/Derivation.ts";
import { connectionArgs, connectionType } from "./queries/connectionType.ts";

type Models<Types extends SchemaTypes> = Types["PrismaTypes"];
type Part<Of, Key> = Key extends keyof Of ? Of[Key] : never;

declare global {
  // eslint-disable-next-line @typescript-eslint/no-namespace -- How Pothos is extended.
  namespace PothosSchemaTypes {
    interface SchemaBuilder<Types extends SchemaTypes> {
      /**
       * The derived enum of a column, for a hand-written field or argument.
       *
       * @example
       * t.arg({ type: builder.derivedEnum("Post", "status") })
       */
      derivedEnum<M extends keyof Models<Types>, C extends keyof Part<Models<Types>[M], "Shape">>(
        model: M,
        column: C,
      ): EnumRef<Types, NonNullable<Part<Models<Types>[M], "Shape">[C]>>;
    }

    // eslint-disable-next-line @typescript-eslint/no-unused-vars -- They must match the original's.
    interface QueryFieldBuilder<Types extends SchemaTypes, ParentShape> {
      /**
       * A root field that is a model's derived connection, narrowed by a condition of your own.
       * It is one statement, under the policies, and takes the usual arguments beside `args`.
       * Other options, a plug-in's included, are those of any field.
       *
       * @example
       * t.derivedConnection({ type: "Post", where: (_, ctx) => ({ authorId: ctx.viewer?.id }) })
       */
      derivedConnection<M extends keyof Models<Types>, Args extends InputFieldMap>(
        options: Omit<
          QueryFieldOptions<Types, "String", false, Args, unknown>,
          "type" | "nullable" | "resolve" | "args"
        > & {
          type: M;
          args?: Args;
          where: (
            args: InputShapeFromFields<Args>,
            context: Types["Context"],
          ) => MaybePromise<Part<Models<Types>[M], "Where">>;
        },
      ): FieldRef<Types, unknown, "Query">;
    }
  }
}

const derivations = new WeakMap<object, Derivation>();

/** Lets hand-written fields use the types that `d` derives. */
export function enableCodeFirst(d: Derivation): void {
  derivations.set(d.builder, d);
}

function derivationOf(builder: object): Derivation {
  const d = derivations.get(builder);
  if (d) return d;
  throw new SetupError(
    "derivedEnum and derivedConnection need the gateway's builder. Use them in config.extend.",
  );
}

function modelOf(d: Derivation, name: string): Model {
  const model = d.datamodel.models.get(name);
  if (!model) throw new SetupError(`The schema has no model ${name}.`);
  return model;
}

// Pothos's plug-ins add methods through these prototypes. Both names are new, so nothing is replaced.
const builderPrototype = SchemaBuilder.prototype as PothosSchemaTypes.SchemaBuilder<DerivedTypes>;

builderPrototype.derivedEnum = function (modelName, name) {
  const d = derivationOf(this);
  const column = modelOf(d, modelName).columns.find(
    (column) => column.name === name && column.enum,
  );
  if (!column)
    throw new SetupError(`derivedEnum: ${modelName}.${String(name)} is not an enum column.`);
  return d.leaf(column) as never;
};

const queryPrototype = QueryFieldBuilder.prototype as PothosSchemaTypes.QueryFieldBuilder<
  DerivedTypes,
  unknown
>;

queryPrototype.derivedConnection = function ({ type, args, where, extensions, ...options }) {
  const d = derivationOf(this.builder);
  const model = modelOf(d, type);
  if (!d.policies.model(model).read)
    throw new SetupError(`derivedConnection: ${type} has no read rule.`);
  const usual = connectionArgs(d, model, this.arg);
  const taken = Object.keys(args ?? {}).find((name) => name in usual);
  if (taken)
    throw new SetupError(`derivedConnection: every connection has an argument "${taken}" already.`);

  return this.field({
    ...(options as object),
    type: connectionType(d, model),
    args: { ...args, ...usual },
    extensions: { ...extensions, trellisPaged: true, trellisRoot: true },
    async resolve(_root, values, context, info) {
      const scope = parseWhere(model, await where(values as never, context), {
        path: [],
        refuse: "undefined",
      });
      return context[SESSION].read(planConnection(model, Selection.of(info), d, scope), "list");
    },
  }) as never;
};
