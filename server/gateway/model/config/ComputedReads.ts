import type { Args, Decimal, Exact, GetResult, PrismaPromise } from "@prisma/client/runtime/client";
import type { Delegates, GatewayTypes, ModelName, PayloadOf } from "./GatewayTypes.ts";
import type { Item, OneOrMany } from "./MoreTotals.ts";
import type { Allowed, Guarded } from "./StrictMethods.ts";

type Find = "findUnique" | "findUniqueOrThrow" | "findFirst" | "findFirstOrThrow" | "findMany";

/**
 * Overloads of a model's reads that also take the computed fields which `GatewayTypes` declares for
 * it. They do not reach into its relations.
 */
export type ComputedReads<T extends GatewayTypes, M extends ModelName<T>, H> = T extends {
  computed: Record<M, infer Fields extends object>;
}
  ? Reads<T, M, H, { [F in keyof Fields]: Fields[F] | null }>
  : unknown;

type Reads<T extends GatewayTypes, M extends ModelName<T>, H, Fields> = {
  [Method in Find | "count" | "aggregate" | "groupBy"]: <A>(
    args: Exact<A, WithFields<Args<Delegates<T>[M], Method>, Fields, Method>> & Allowed<T, M, H, A>,
  ) => PrismaPromise<
    GetResult<
      Guarded<PayloadOf<Delegates<T>[M]>, H> & {
        scalars: Method extends Find ? Named<A, Fields> : Fields;
      },
      A,
      Method
    >
  >;
};

/** A row has a computed field only if it is asked for by name. */
type Named<A, Fields> = A extends { select: infer Names } | { include: infer Names }
  ? Pick<Fields, keyof Names & keyof Fields>
  : unknown;

type WithFields<Own, Fields, Method> = {
  [K in keyof Own]: K extends "where"
    ? Conditions<NonNullable<Own[K]>, { [F in keyof Fields]?: Test<Fields[F]> }>
    : K extends "having"
      ? Conditions<NonNullable<Own[K]>, { [F in keyof Fields]?: GroupTest<Fields[F]> }>
      : K extends "orderBy"
        ? OneOrMany<Item<NonNullable<Own[K]>> & Order<Fields, Method>>
        : K extends "by" | "distinct"
          ? OneOrMany<Item<NonNullable<Own[K]>> | keyof Fields>
          : K extends "select" | "include" | Aggregate
            ? Extract<Own[K], true> | (Extract<Own[K], object> & { [F in keyof Fields]?: true })
            : Own[K];
};

type Aggregate = "_count" | "_sum" | "_avg" | "_min" | "_max";

type Conditions<Own, Tests> = Tests & {
  [K in keyof Own]: K extends "AND" | "OR" | "NOT"
    ? OneOrMany<Conditions<Item<NonNullable<Own[K]>>, Tests>>
    : Own[K];
};

type Order<Fields, Method> = Directions<Fields> &
  (Method extends "groupBy" ? { [K in Aggregate]?: Directions<Fields> } : unknown);

type Directions<Fields> = {
  [F in keyof Fields]?: "asc" | "desc" | { sort: "asc" | "desc"; nulls?: "first" | "last" };
};

type Test<Value> = Given<Value> | Tests<Given<Value>>;

type GroupTest<Value> =
  Given<Value> | (Tests<Given<Value>> & { [K in Aggregate]?: Tests<Given<Value> | number> });

type Tests<Value> = {
  [K in "lt" | "lte" | "gt" | "gte"]?: NonNullable<Value>;
} & { [K in "in" | "notIn"]?: NonNullable<Value>[] } & {
  [K in "contains" | "startsWith" | "endsWith"]?: Value & string;
} & { equals?: Value; not?: Value | Tests<Value>; mode?: "default" | "insensitive" };

/** The forms in which a filter takes a value. */
type Given<Value> = Value extends Decimal
  ? Decimal | number | string
  : Value extends bigint
    ? bigint | number
    : Value extends Date
      ? Date | string
      : Value;
