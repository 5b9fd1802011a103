import type { GenericFieldRef, SchemaTypes } from "@pothos/core";
import type { PrismaModelTypes, prismaModelName } from "@pothos/plugin-prisma";
import type { StandardSchemaV1 } from "@pothos/plugin-validation";
import type { GraphiQLOptions, Plugin } from "graphql-yoga";
import type { UuidLayout, UuidOptions } from "../../wire/uuid.ts";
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
import type { TrustProxyConfig } from "./TrustProxyConfig.ts";

/** Each feature adds its own keys to this and to `ModelConfig`, from its folder. */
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
   * Tells who is asking, once a request. `db` has the rights of no viewer. `incoming` is the
   * request as your server has it, with whatever your middleware has added.
   */
  viewer?: (request: Request, db: Db<T>, incoming: T["incoming"]) => Viewer<T> | Promise<Viewer<T>>;
  /**
   * What tells one user from another, for rate limits and idempotency keys. Give it if a user's
   * viewer differs from one sign-in to the next.
   * @default the whole viewer
   */
  viewerId?: (viewer: NonNullable<Viewer<T>>) => unknown;
  /** Adds your own services to the context, once a request. */
  context?: (request: Request, incoming: T["incoming"]) => T["context"] | Promise<T["context"]>;
  /** Hand-written types and fields. */
  extend?: readonly Extension<T>[];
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
  limits?: Partial<Limits>;
  /** The proxies whose forwarded addresses count. */
  trustProxy?: TrustProxyConfig;
  /** @default false, but true in `trellis dev` */
  graphiql?: boolean | GraphiQLOptions;
  database?: DatabaseConfig;
}

export interface DatabaseConfig {
  /** A folder of Prisma migrations, of which the pending ones run at start. PostgreSQL only. */
  migrations?: string;
  /** Where PGlite keeps its data when there is no database URL. Needs `migrations`. */
  embeddedDir?: string;
}

/** Everyone, no one, or what a function makes of the viewer: all rows, none, or those that match. */
export type RuleConfig<T extends GatewayTypes, M extends ModelName<T>> =
  boolean | ((viewer: Viewer<T>) => boolean | null | undefined | Where<T, M>);

export type MutationName = "create" | "update" | "upsert" | "delete";

/** Every rule of a model is `false` until it is given. */
export interface ModelConfig<T extends GatewayTypes, M extends ModelName<T>> {
  /** The name from which the type's and the root fields' names derive. */
  name?: string;
  read?: RuleConfig<T, M>;
  /** More rows that a lookup by key finds, though no list, relation, filter or count does. */
  readByKey?: RuleConfig<T, M>;
  /**
   * Relations that also lead to the rows of their target's `readByKey`, so that whoever has an
   * unlisted folder has what it holds.
   * @default []
   */
  readThrough?: readonly FieldName<T, M>[];
  create?: RuleConfig<T, M>;
  /**
   * A plain rule must hold for the row both as it is and with its new values.
   *
   * @example
   * update: { before: () => ({ status: "draft" }), after: true } // a draft may be published
   */
  update?: RuleConfig<T, M> | { before: RuleConfig<T, M>; after: RuleConfig<T, M> };
  delete?: RuleConfig<T, M>;
  /**
   * The fields in the API. Under `except`, a column that looks secret must be excepted or have a
   * read rule.
   * @default { except: [] }
   */
  fields?: FieldList<FieldName<T, M>>;
  /**
   * The listed fields that the derived mutations take. `ctx.db` obeys the rules alone, so the
   * others are for clients to read and for your own code to write.
   * @default { except: [] }
   */
  inputs?: FieldList<FieldName<T, M>>;
  /**
   * The listed fields that a write may set without a field rule. A new column then stays read-only.
   * @default all of them
   */
  writable?: readonly FieldName<T, M>[];
  /** Narrows a listed field, or opens an unlisted one to `ctx.db` alone. */
  fieldRules?: { [F in FieldName<T, M>]?: FieldRules<T, M, F> };
  /**
   * The derived mutations to offer, each with its bulk form. `ctx.db` obeys the rules alone.
   * @default all that the rules allow
   */
  mutations?: readonly MutationName[];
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
 * Beside plugin-validation, plugin-prisma's own signature refuses what `t.int` and its like return,
 * for want of a `validate` method that only the types lack.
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
 * Types a config. It returns its argument as it is.
 *
 * @example
 * export default defineGateway<{ client: PrismaClient }>({ models: { Post: { read: true } } });
 */
export function defineGateway<T extends GatewayTypes>(config: GatewayConfig<T>): GatewayConfig<T> {
  return config;
}
