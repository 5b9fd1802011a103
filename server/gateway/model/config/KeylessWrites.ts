import type { Args, Exact, PrismaPromise, Result } from "@prisma/client/runtime/client";
import type { Columns, Delegates, GatewayTypes, ModelName } from "./GatewayTypes.ts";

export type Write = "create" | "createMany" | "createManyAndReturn" | "update" | "upsert";

/**
 * Overloads of a model's writes in which a new row, at any depth, may leave out a binary UUID key.
 * Prisma's types require a key that has no default, but the gateway generates it.
 */
export type KeylessWrites<T extends GatewayTypes, M extends ModelName<T>> = {
  [W in Write & keyof Delegates<T>[M]]: <A>(
    args: Exact<A, WriteArgs<T, M, Args<Delegates<T>[M], W>>>,
  ) => PrismaPromise<Result<Delegates<T>[M], A, W>>;
};

/**
 * The arguments of a write, or the operations on a relation, which have the same names. A to-many
 * relation's `update` holds more arguments, and a to-one's may hold them or be the data itself.
 */
export type WriteArgs<
  T extends GatewayTypes,
  M extends ModelName<T>,
  Given,
> = Given extends (infer Item)[]
  ? WriteArgs<T, M, Item>[]
  : {
      [K in keyof Given]: K extends "data" | "create"
        ? Data<T, M, Given[K]>
        : K extends "update"
          ? Data<T, M, Given[K]> | WriteArgs<T, M, Given[K]>
          : K extends "createMany" | "connectOrCreate" | "upsert"
            ? WriteArgs<T, M, Given[K]>
            : Given[K];
    };

type Data<T extends GatewayTypes, M extends ModelName<T>, Given> = Given extends (infer Item)[]
  ? Data<T, M, Item>[]
  : Given extends object
    ? Optional<WithRelations<T, M, Given>, BinaryKey<Delegates<T>[M], Columns<T, M>>>
    : Given;

type WithRelations<T extends GatewayTypes, M extends ModelName<T>, Given> = {
  [F in keyof Given]: F extends keyof Targets<Delegates<T>[M]>
    ? WriteArgs<T, Targets<Delegates<T>[M]>[F] & ModelName<T>, Given[F]>
    : Given[F];
};

/** The name of the model to which each relation leads. */
type Targets<Delegate> = Delegate extends {
  [key: symbol]: { types: { payload: { objects: infer Relations } } };
}
  ? { [F in keyof Relations]: NameOf<Relations[F]> }
  : never;

type NameOf<Payload> = Payload extends { name: infer Name } | { name: infer Name }[] ? Name : never;

/** The `Bytes` columns that identify a row by themselves. */
type BinaryKey<Delegate, Row> = {
  [C in keyof Row]: Row[C] extends Uint8Array
    ? { where: Pick<Row, C> } extends Args<Delegate, "findUnique">
      ? C
      : never
    : never;
}[keyof Row];

type Optional<Given, Key extends PropertyKey> = Omit<Given, Key> &
  Partial<Pick<Given, Key & keyof Given>>;
