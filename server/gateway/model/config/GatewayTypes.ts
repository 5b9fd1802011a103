import type { PrismaTypesFromClient } from "@pothos/plugin-prisma";
import type { Decimal } from "@prisma/client/runtime/client";

/**
 * Your project's types, from which those of the config and the resolvers are inferred. Write them
 * once, and give them to `defineGateway`, `Extension` and `Context`.
 *
 * @example
 * interface Blog { client: PrismaClient; viewer: { userId: Uint8Array } }
 */
export interface GatewayTypes {
  /** The generated `PrismaClient`. Only its type is used: the gateway makes its own client. */
  client: object;
  /** What your `viewer` function returns for a signed-in user. */
  viewer?: unknown;
  /** The names of the scopes that a credential may have: `"posts:read" | "posts:write"`. */
  scope?: string;
  /** What the config's `context` adds to every resolver's context. */
  context?: object;
  /** Your framework's request, or what you give to `fetch`, for `viewer` and `context` to read. */
  incoming?: unknown;
  /**
   * The `Hidden` that `trellis generate` writes under `strictDb`. With it, the types of `ctx.db`
   * leave out what it cannot read, and show the nulls that rules make.
   */
  hidden?: object;
  /** The computed fields of each model, for `ctx.db`: `{ Line: { total: Prisma.Decimal } }`. */
  computed?: object;
  /** The types that Pothos plug-ins ask for, such as `AuthScopes`. */
  pothos?: object;
}

export type Viewer<T extends GatewayTypes> = T["viewer"] | null;

export type Scope<T extends GatewayTypes> = T["scope"] extends string ? T["scope"] : string;

interface Payload {
  name: string;
  scalars: object;
  objects: object;
}

export type PayloadOf<Delegate> = Delegate extends {
  [key: symbol]: { types: { payload: infer P extends Payload } };
}
  ? P
  : never;

/** The client's delegates, such as `user`, by the names that their models have in the schema. */
export type Delegates<T extends GatewayTypes> = {
  [K in keyof T["client"] & string as PayloadOf<T["client"][K]>["name"]]: T["client"][K];
};

export type ModelName<T extends GatewayTypes> = keyof Delegates<T> & string;

export type Columns<T extends GatewayTypes, M extends ModelName<T>> = PayloadOf<
  Delegates<T>[M]
>["scalars"];

export type FieldName<T extends GatewayTypes, M extends ModelName<T>> =
  keyof Columns<T, M> | keyof PayloadOf<Delegates<T>[M]>["objects"];

/** The name of the model to which a field leads. `never` for a column. */
export type Target<T extends GatewayTypes, M extends ModelName<T>, F> = NameOf<
  PayloadOf<Delegates<T>[M]>["objects"][F & keyof PayloadOf<Delegates<T>[M]>["objects"]]
> &
  ModelName<T>;

type NameOf<Related> = Related extends { name: infer Name } | { name: infer Name }[] ? Name : never;

export type Where<T extends GatewayTypes, M extends ModelName<T>> = Delegates<T>[M] extends {
  [key: symbol]: { types: { operations: { findMany: { args: { where?: infer W } } } } };
}
  ? NonNullable<W>
  : never;

/** The fields of a model that `ctx.db` cannot read, by the project's `hidden`. */
export type Closed<H, M> = Listed<H, M, "closed">;

/** A model's fields without those that are closed, and with the nulls that rules make. */
export type Visible<Fields, H, M> = {
  [F in keyof Fields as Exclude<F, Closed<H, M>>]:
    Fields[F] | (F extends Listed<H, M, "nullable"> ? null : never);
};

type Listed<H, M, Kind> = M extends keyof H ? H[M][Kind & keyof H[M]] : never;

/**
 * The models' types for Pothos, under their real names. Pothos capitalizes the names that it
 * infers, which would lose a model called `users`.
 */
export type PothosModels<T extends GatewayTypes, Inferred = PrismaTypesFromClient<T["client"]>> = {
  [M in ModelName<T>]: WithShape<
    M extends keyof Inferred
      ? Inferred[M]
      : Omit<Inferred[Capitalize<M> & keyof Inferred], "Name"> & { Name: M },
    T,
    M
  >;
};

/** `Shape` is the row that a model's fields get, and that a resolver must return. */
type WithShape<Model, T extends GatewayTypes, M extends ModelName<T>> = T extends {
  hidden: infer H;
}
  ? Omit<Model, "Shape"> & { Shape: Visible<Columns<T, M>, H, M> }
  : Model;

/** What resolvers receive for each scalar, and what they may return. */
export type Scalars = {
  UUID: { Input: Uint8Array<ArrayBuffer>; Output: Uint8Array };
  Bytes: { Input: Uint8Array<ArrayBuffer>; Output: Uint8Array };
  DateTime: { Input: Date; Output: Date };
  Date: { Input: Date; Output: Date };
  LocalTime: { Input: Date; Output: Date };
  BigInt: { Input: bigint; Output: bigint };
  Decimal: { Input: Decimal; Output: Decimal };
  JSON: { Input: unknown; Output: unknown };
  Upload: { Input: File; Output: never };
};
