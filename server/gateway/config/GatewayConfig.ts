import type {} from "@pothos/core";
import type { StandardSchemaV1 } from "@pothos/plugin-validation";
import type { GraphiQLOptions, Plugin } from "graphql-yoga";
import type { UuidLayout, UuidOptions } from "../wire/uuid.ts";
import type { Context, Db } from "./Context.ts";
import type {
  Columns,
  FieldName,
  GatewayTypes,
  ModelName,
  PothosModels,
  Scalars,
  Viewer,
  Where,
} from "./GatewayTypes.ts";
import type { Limits } from "./limits.ts";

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
  /** Tells who is asking, once a request. `db` has the rights of no viewer. */
  viewer?: (request: Request, db: Db<T>) => Viewer<T> | Promise<Viewer<T>>;
  /** Adds your own services to the context, once a request. */
  context?: (request: Request) => T["context"] | Promise<T["context"]>;
  /** Hand-written types and fields. */
  extend?: readonly Extension<T>[];
  /** GraphQL Yoga plug-ins. */
  plugins?: readonly Plugin[];
  /** How UUIDs are printed, and the layout of binary ones that do not state their own. */
  uuid?: UuidOptions;
  /**
   * Whether a MySQL database may hold `0000-00-00`. While it may, date fields are nullable, so
   * that one such date fails its own field and not the whole list.
   * @default true
   */
  zeroDates?: boolean;
  limits?: Partial<Limits>;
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
export type Rule<T extends GatewayTypes, M extends ModelName<T>> =
  boolean | ((viewer: Viewer<T>) => boolean | null | undefined | Where<T, M>);

export type MutationName = "create" | "update" | "upsert" | "delete";

/** Every rule of a model is `false` until it is given. */
export interface ModelConfig<T extends GatewayTypes, M extends ModelName<T>> {
  /** The name from which the type's and the root fields' names derive. */
  name?: string;
  read?: Rule<T, M>;
  /** More rows that a lookup by key finds, though no list, relation, filter or count does. */
  readByKey?: Rule<T, M>;
  create?: Rule<T, M>;
  update?: Rule<T, M>;
  delete?: Rule<T, M>;
  /**
   * The fields in the API. Under `except`, a column that looks secret must be excepted or have a
   * read rule.
   * @default { except: [] }
   */
  fields?:
    | { only: readonly FieldName<T, M>[]; except?: never }
    | { except: readonly FieldName<T, M>[]; only?: never };
  /** Narrows a listed field, or opens an unlisted one to `ctx.db` alone. */
  fieldRules?: { [F in FieldName<T, M>]?: { [A in "read" | "create" | "update"]?: Rule<T, M> } };
  /**
   * The derived mutations to offer, each with its bulk form. `ctx.db` obeys the rules alone.
   * @default all that the rules allow
   */
  mutations?: readonly MutationName[];
  /** A Zod schema, or any Standard Schema, that each value written to a column must pass. */
  validate?: { [C in keyof Columns<T, M>]?: StandardSchemaV1 };
  /** Columns that a create takes from the viewer and not from the input. */
  fill?: { [C in keyof Columns<T, M>]?: (viewer: Viewer<T>) => Columns<T, M>[C] | undefined };
  /** Marks `Bytes` columns as UUIDs of a layout. Foreign keys inherit it. */
  uuid?: { [C in keyof Columns<T, M>]?: UuidLayout };
}

/** The Pothos builder that holds the derived schema. Fields are non-null unless they say so. */
export type Builder<T extends GatewayTypes> = PothosSchemaTypes.SchemaBuilder<
  PothosSchemaTypes.ExtendDefaultTypes<{
    Context: Context<T>;
    PrismaTypes: PothosModels<T>;
    Scalars: Scalars;
    DefaultFieldNullability: false;
  }>
>;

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
