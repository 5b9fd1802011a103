import type {
  Args,
  Exact,
  GetResult,
  Operation,
  OperationPayload,
  PrismaPromise,
} from "@prisma/client/runtime/client";
import type {
  Closed,
  Delegates,
  GatewayTypes,
  ModelName,
  PayloadOf,
  Target,
  Visible,
} from "./GatewayTypes.ts";
import type { Write, WriteArgs } from "./KeylessWrites.ts";

/**
 * A model's methods for a project that has `hidden` types. They take Prisma's arguments, less what
 * `ctx.db` refuses, and their rows are as the guard leaves them. `H` is `Hidden`, or an empty
 * object for `$unguarded`.
 */
export type StrictMethods<
  T extends GatewayTypes,
  M extends ModelName<T>,
  H,
  Method extends Operation,
> = {
  [Op in Method & keyof Delegates<T>[M]]: Call<T, M, H, Op> &
    (Op extends Write ? KeylessCall<T, M, H, Op> : unknown);
};

type Call<T extends GatewayTypes, M extends ModelName<T>, H, Op extends Operation> =
  object extends Args<Delegates<T>[M], Op>
    ? <A extends Args<Delegates<T>[M], Op>>(
        args?: Subset<A, Args<Delegates<T>[M], Op>> & Unless<InArgs<T, M, H, A>>,
      ) => Answer<T, M, H, A, Op>
    : <A extends Args<Delegates<T>[M], Op>>(
        args: Subset<A, Args<Delegates<T>[M], Op>> & Unless<InArgs<T, M, H, A>>,
      ) => Answer<T, M, H, A, Op>;

type KeylessCall<T extends GatewayTypes, M extends ModelName<T>, H, Op extends Operation> = <A>(
  args: Exact<A, WriteArgs<T, M, Args<Delegates<T>[M], Op>>> & Unless<InArgs<T, M, H, A>>,
) => Answer<T, M, H, A, Op>;

type Subset<A, Known> = { [K in keyof A]: K extends keyof Known ? A[K] : never };

/** No argument is a string, so the compiler's error quotes the faults. */
type Unless<Faults> = [Faults] extends [never] ? unknown : NoInfer<Faults>;

/** What an overload of a read adds to its arguments, so that it refuses what these methods do. */
export type Allowed<T extends GatewayTypes, M extends ModelName<T>, H, A> = Unless<
  InArgs<T, M, H, A>
>;

type Answer<
  T extends GatewayTypes,
  M extends ModelName<T>,
  H,
  A,
  Op extends Operation,
> = PrismaPromise<GetResult<Guarded<PayloadOf<Delegates<T>[M]>, H>, A, Op>> &
  (Op extends `${string}Many${string}` | "count" | "aggregate" | "groupBy"
    ? unknown
    : Fluent<T, M, H>);

/** The fluent API. Any row on the way may be missing or hidden. */
type Fluent<T extends GatewayTypes, M extends ModelName<T>, H> = {
  [R in Exclude<keyof Relations<T, M>, Closed<H, M> | keyof Promise<unknown>>]: Follow<
    T,
    Target<T, M, R>,
    H,
    Relations<T, M>[R] extends unknown[] ? "findMany" : "findFirst"
  >;
};

type Follow<T extends GatewayTypes, M extends ModelName<T>, H, Op extends Operation> = <
  A extends Args<Delegates<T>[M], Op>,
>(
  args?: Subset<A, Args<Delegates<T>[M], Op>> & Unless<InArgs<T, M, H, A>>,
) => PrismaPromise<GetResult<Guarded<PayloadOf<Delegates<T>[M]>, H>, A, Op> | null> &
  (Op extends "findMany" ? unknown : Fluent<T, M, H>);

type Relations<T extends GatewayTypes, M extends ModelName<T>> = PayloadOf<
  Delegates<T>[M]
>["objects"];

/** Prisma's description of a model, from which it infers results, as the guard leaves it. */
export type Guarded<P, H> = P extends OperationPayload
  ? {
      name: P["name"];
      scalars: Visible<P["scalars"], H, P["name"]>;
      objects: Visible<{ [R in keyof P["objects"]]: Related<P["objects"][R], H> }, H, P["name"]>;
      composites: P["composites"];
    }
  : never;

type Related<P, H> = P extends (infer Item)[]
  ? Guarded<Item, H>[]
  : P extends null
    ? P
    : Guarded<P, H>;

/**
 * The keys that are surely there. One that is optional is left to run time, so that a value of one
 * of Prisma's own argument types still fits.
 */
type Given<A> = 0 extends 1 & A
  ? never
  : { [K in keyof A]-?: object extends Pick<A, K> ? never : K }[keyof A] & keyof A;

type IfClosed<H, M extends string, Name> = Name extends Closed<H, M> & string
  ? `${M}.${Name} is closed to ctx.db`
  : never;

type Unsupported<Name> = Name extends string ? `ctx.db does not support ${Name} here` : never;

type InArgs<T extends GatewayTypes, M extends ModelName<T>, H, A> = A extends object
  ? {
      [K in Given<A>]: K extends "select" | "include"
        ? InSelect<T, M, H, A[K]>
        : K extends "by" | "distinct"
          ? IfClosed<H, M, OneName<A[K]>>
          : K extends "data" | "create" | "update" | "omit"
            ? never
            : K extends "relationLoadStrategy"
              ? Unsupported<K>
              : InConditions<T, M, H, A[K]>;
    }[Given<A>]
  : never;

type OneName<Names> = Names extends readonly (infer Name)[] ? Name : Names;

type InSelect<T extends GatewayTypes, M extends ModelName<T>, H, S> = S extends object
  ? {
      [K in Given<S>]: S[K] extends false | undefined
        ? never
        : | IfClosed<H, M, K>
          | (K extends keyof Relations<T, M>
              ? InArgs<T, Target<T, M, K>, H, S[K]>
              : K extends "_count"
                ? InArgs<T, M, H, S[K]>
                : never);
    }[Given<S>]
  : never;

/** A `where`, an `orderBy` or an aggregate. A key that is no field is an operator. */
type InConditions<T extends GatewayTypes, M extends ModelName<T>, H, C> = 0 extends 1 & C
  ? never
  : C extends readonly (infer Item)[]
    ? InConditions<T, M, H, Item>
    : C extends object
      ? {
          [K in Given<C>]:
            | IfClosed<H, M, K>
            | (K extends keyof Relations<T, M>
                ? InConditions<T, Target<T, M, K>, H, C[K]>
                : K extends keyof PayloadOf<Delegates<T>[M]>["scalars"]
                  ? InFilter<C[K]>
                  : K extends "_relevance"
                    ? Unsupported<K>
                    : InConditions<T, M, H, C[K]>);
        }[Given<C>]
      : never;

type InFilter<F> = F extends Date | Uint8Array | readonly unknown[]
  ? never
  : F extends object
    ? Unsupported<Given<F> & ("search" | "array_starts_with" | "array_ends_with")>
    : never;
