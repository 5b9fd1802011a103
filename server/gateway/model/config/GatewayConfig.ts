import type { GenericFieldRef, SchemaTypes } from "@pothos/core";
import type { PrismaModelTypes, prismaModelName } from "@pothos/plugin-prisma";
import type { StandardSchemaV1 } from "@pothos/plugin-validation";
import type { GraphQLSchema } from "graphql";
import type { GraphiQLOptions, Plugin } from "graphql-yoga";
import type { UuidLayout, UuidOptions } from "../../wire/uuid.ts";
import type { ComputedConfig } from "./ComputedConfig.ts";
import type { FIXED_POTHOS_OPTIONS } from "./Config.ts";
import type { Context, Db } from "./Context.ts";
import type {
  Columns,
  FieldName,
  GatewayTypes,
  ModelName,
  PothosModels,
  Scalars,
  Target,
  Viewer,
  Where,
} from "./GatewayTypes.ts";
import type { Limits } from "./limits.ts";
import type { ModelHooks } from "./ModelHooks.ts";
import type { ParentRelation } from "./TreeMethods.ts";
import type { TrustProxyConfig } from "./TrustProxyConfig.ts";

/**
 * A gateway's config, as given to `defineGateway`. Each feature adds its own keys to this and to
 * `ModelConfig`, from its folder.
 */
export interface GatewayConfig<T extends GatewayTypes> {
  /**
   * The Prisma schema: a file, or a folder of them.
   * @default what prisma.config.ts names, else prisma/schema.prisma
   */
  schema?: string;
  /** The models to serve. Any other is absent from the API and closed to `ctx.db`. */
  models: { [M in ModelName<T>]?: ModelConfig<T, M> };
  /** Other GraphQL names for enums. */
  enums?: Record<string, { name: string }>;
  /**
   * Authenticates a request: returns its viewer, or `null` for an anonymous visitor. It runs once
   * per request. `db` has an anonymous visitor's rights. `incoming` is the request as your server
   * has it, with whatever your middleware has added.
   */
  viewer?: (request: Request, db: Db<T>, incoming: T["incoming"]) => Viewer<T> | Promise<Viewer<T>>;
  /**
   * Returns a stable id for a user, for rate limits and idempotency keys. Give it if a user's
   * viewer differs from one sign-in to the next.
   * @default the whole viewer
   */
  viewerId?: (viewer: NonNullable<Viewer<T>>) => unknown;
  /** Adds your own services to the context. It runs once per request. */
  context?: (request: Request, incoming: T["incoming"]) => T["context"] | Promise<T["context"]>;
  /** Hand-written types and fields. */
  extend?: readonly Extension<T>[];
  /**
   * A Pothos builder that you already have, once its modules are imported. Its schema is served as
   * it is, under the policies, and the models that it has no type for are derived beside it.
   */
  builder?: { toSchema(): GraphQLSchema };
  /** GraphQL Yoga plug-ins. */
  plugins?: readonly Plugin<Context<T>>[];
  /** Pothos plug-ins, and their options. */
  pothos?: PothosOptions<T>;
  /** How UUIDs are printed, and the layout of binary ones that do not state their own. */
  uuid?: UuidOptions;
  /**
   * Whether a MySQL database may hold `0000-00-00`. While it may, date fields are nullable, so
   * that one such date fails its own field and not the whole list.
   * @default true
   */
  zeroDates?: boolean;
  /**
   * Serves `@db.UnsignedInt` and `@db.Oid` columns as the scalar `UnsignedInt`, a number from 0 to
   * 4,294,967,295. GraphQL's own `Int` ends halfway there.
   * @default false
   */
  unsignedInts?: boolean;
  /**
   * Makes `ctx.db` throw for a field that `fields` leaves out, where it would read null. Its calls
   * also wait to be awaited, and throw Prisma's own errors, as Prisma Client's do.
   * @default false
   */
  strictDb?: boolean;
  /** Limits on pagination, cost, depth, sizes and time. Each has a default. */
  limits?: Partial<Limits>;
  /** The proxies whose forwarded addresses count. */
  trustProxy?: TrustProxyConfig;
  /**
   * Serves the GraphiQL page.
   *
   * @default false, but true in `trellis dev`
   */
  graphiql?: boolean | GraphiQLOptions;
  /** Migrations, and the folder of the embedded database. */
  database?: DatabaseConfig;
}

export interface DatabaseConfig {
  /** A folder of Prisma migrations, of which the pending ones run at start. PostgreSQL only. */
  migrations?: string;
  /** Where PGlite keeps its data when there is no database URL. Needs `migrations`. */
  embeddedDir?: string;
}

/**
 * An access rule: `true` for everyone, `false` for no one, or a function of the viewer. The
 * function returns `true` for all rows, a Prisma `where` for those that match, or `false`, `null`
 * or `undefined` for none.
 */
export type RuleConfig<T extends GatewayTypes, M extends ModelName<T>> =
  boolean | ((viewer: Viewer<T>) => boolean | null | undefined | Where<T, M>);

export type MutationName = "create" | "update" | "upsert" | "delete";

/** How one model is served. Each of its access rules is `false` unless given. */
export interface ModelConfig<T extends GatewayTypes, M extends ModelName<T>> {
  /** The name from which the type's and the root fields' names derive. */
  name?: string;
  /** The rows that a viewer may read. */
  read?: RuleConfig<T, M>;
  /**
   * Further rows that a viewer may look up by key, like an unlisted link. No list, relation, filter
   * or count finds them.
   */
  readByKey?: RuleConfig<T, M>;
  /**
   * Relations that also reach the rows allowed by their target's `readByKey`. For example, whoever
   * can open an unlisted folder can then read its unlisted contents.
   * @default []
   */
  readThrough?: readonly FieldName<T, M>[];
  /**
   * The relation that leads to a row's parent in the same model. It adds the connections
   * `ancestors` and `descendants` to the model's type.
   */
  tree?: ParentRelation<T, M>;
  /** The rows that a viewer may create. */
  create?: RuleConfig<T, M>;
  /**
   * The rows that a viewer may update. A single rule must hold for the row both before and after
   * the update.
   *
   * @example
   * update: { before: () => ({ status: "draft" }), after: true } // a draft may be published
   */
  update?: RuleConfig<T, M> | { before: RuleConfig<T, M>; after: RuleConfig<T, M> };
  /** The rows that a viewer may delete. */
  delete?: RuleConfig<T, M>;
  /**
   * The fields in the API. Under `except`, a column that looks secret must be excepted or have a
   * read rule.
   * @default { except: [] }
   */
  fields?: FieldList<FieldName<T, M>>;
  /**
   * Which of the `fields` the derived mutations take as input. Clients can only read the others,
   * but your own code can write them, since `ctx.db` obeys only the rules.
   * @default { except: [] }
   */
  inputs?: FieldList<FieldName<T, M>>;
  /**
   * Which of the `fields` a write may set without a field rule. With this list, a column that is
   * added later stays read-only.
   * @default all of them
   */
  writable?: readonly FieldName<T, M>[];
  /**
   * Access rules for single fields. They restrict a field that is in `fields`, or open one that is
   * not to `ctx.db` alone.
   */
  fieldRules?: { [F in FieldName<T, M>]?: FieldRules<T, M, F> };
  /**
   * The derived mutations to offer, each with its bulk form. This does not restrict `ctx.db`.
   * @default all that the rules allow
   */
  mutations?: readonly MutationName[];
  /**
   * Text columns for a full-text search, the weightiest first. It adds `search` to the model's
   * connections.
   */
  search?: readonly (keyof Columns<T, M>)[];
  /** Read-only fields that the database works out from the row's own columns. */
  computed?: Record<string, ComputedConfig<T, M>>;
  /** A Zod schema, or any Standard Schema, that each value written to a column must pass. */
  validate?: { [C in keyof Columns<T, M>]?: StandardSchemaV1 };
  /**
   * Columns that a create takes from the viewer and not from the input. With `default`, the input
   * may give another value.
   *
   * @example
   * fill: { authorId: (viewer) => viewer?.id, editorId: { default: (viewer) => viewer?.id } }
   */
  fill?: {
    [C in keyof Columns<T, M>]?:
      | ((viewer: Viewer<T>) => Columns<T, M>[C] | undefined)
      | { default: (viewer: Viewer<T>) => Columns<T, M>[C] | null | undefined };
  };
  /** Your own code, to run around every write to the model's rows. */
  hooks?: ModelHooks<T, M>;
  /** Marks `Bytes` columns as UUIDs of a layout. Foreign keys inherit it. */
  uuid?: { [C in keyof Columns<T, M>]?: UuidLayout };
}

type FieldList<Name> =
  { only: readonly Name[]; except?: never } | { except: readonly Name[]; only?: never };

interface FieldRules<T extends GatewayTypes, M extends ModelName<T>, F> {
  read?: RuleConfig<T, M>;
  create?: RuleConfig<T, M>;
  /** As for the model, a plain rule must hold both before and after. */
  update?: RuleConfig<T, M> | { before: RuleConfig<T, M>; after: RuleConfig<T, M> };
  /**
   * For a relation: the rows of its target that a write may name in it, though the viewer cannot
   * read them. The condition is on the target.
   * @default false
   */
  refer?: F extends keyof Columns<T, M> ? never : RuleConfig<T, Target<T, M, F>>;
}

type BuilderTypes<T extends GatewayTypes> = PothosSchemaTypes.ExtendDefaultTypes<
  (T["pothos"] extends object ? T["pothos"] : unknown) & {
    Context: Context<T>;
    PrismaTypes: PothosModels<T>;
    Scalars: Scalars;
    DefaultFieldNullability: false;
  }
>;

/** The options of Pothos's builder, less those on which the derived schema depends. */
type PothosOptions<T extends GatewayTypes> = Partial<
  Omit<
    PothosSchemaTypes.SchemaBuilderOptions<BuilderTypes<T>>,
    (typeof FIXED_POTHOS_OPTIONS)[number]
  >
>;

/** The Pothos builder that holds the derived schema. Fields are non-null unless they say so. */
export type Builder<T extends GatewayTypes> = ObjectFieldFix<BuilderTypes<T>> &
  PothosSchemaTypes.SchemaBuilder<BuilderTypes<T>>;

/**
 * Corrects the type of `prismaObjectField`. With plugin-validation loaded, plugin-prisma's own
 * signature rejects what `t.int` and the like return, because their types lack a `validate` method
 * that exists at run time.
 */
interface ObjectFieldFix<Types extends SchemaTypes> {
  prismaObjectField<
    M extends keyof Types["PrismaTypes"],
    Model extends PrismaModelTypes = PrismaModelTypes & Types["PrismaTypes"][M],
  >(
    type: M,
    fieldName: string,
    field: (
      t: PothosSchemaTypes.PrismaObjectFieldBuilder<
        Types,
        Model,
        Model["Shape"] & { [prismaModelName]?: M }
      >,
    ) => GenericFieldRef<unknown>,
  ): void;
}

/** Adds hand-written types and fields. */
export type Extension<T extends GatewayTypes> = (builder: Builder<T>) => void;

/**
 * Gives a config its types, and returns it unchanged.
 *
 * @example
 * export default defineGateway<{ client: PrismaClient }>({ models: { Post: { read: true } } });
 */
export function defineGateway<T extends GatewayTypes>(config: GatewayConfig<T>): GatewayConfig<T> {
  return config;
}
