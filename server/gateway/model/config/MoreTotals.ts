import type { Args, Exact, GetResult, PrismaPromise } from "@prisma/client/runtime/client";
import type { TimeUnit } from "../tree/Bucket.ts";
import type { Columns, Delegates, GatewayTypes, ModelName, PayloadOf } from "./GatewayTypes.ts";
import type { Allowed, Guarded } from "./StrictMethods.ts";

/** Overloads of `aggregate` and `groupBy`, for what Prisma lacks: distinct counts and time buckets. */
export interface MoreTotals<T extends GatewayTypes, M extends ModelName<T>, H> {
  /**
   * @example
   * db.visit.aggregate({ _countDistinct: { userId: true } });
   */
  aggregate<A extends { _countDistinct: object }>(
    args: Exact<A, Args<Delegates<T>[M], "aggregate"> & { _countDistinct: Each<T, M, true> }> &
      Allowed<T, M, H, A>,
  ): PrismaPromise<
    GetResult<Guarded<PayloadOf<Delegates<T>[M]>, H>, A, "aggregate"> & DistinctCounts<A>
  >;

  /**
   * @example
   * db.visit.groupBy({ by: ["at"], bucket: { at: "day" }, timeZone: "Europe/Berlin", _count: true });
   */
  groupBy<A extends { bucket: object } | { _countDistinct: object }>(
    args: Exact<A, GroupByArgs<T, M, Args<Delegates<T>[M], "groupBy">>> & Allowed<T, M, H, A>,
  ): PrismaPromise<
    (Item<GetResult<Guarded<PayloadOf<Delegates<T>[M]>, H>, A, "groupBy">> & DistinctCounts<A>)[]
  >;
}

type GroupByArgs<T extends GatewayTypes, M extends ModelName<T>, Own> = Omit<
  Own,
  "having" | "orderBy"
> & {
  /** For a date among `by`: the span of time to group by. Its key is then the start of that span. */
  bucket?: {
    [C in keyof Columns<T, M> as Date extends Columns<T, M>[C] ? C : never]?: TimeUnit;
  };
  /**
   * The IANA time zone whose clocks `bucket` follows.
   * @default "UTC"
   */
  timeZone?: string;
  /** How many different values a column has, not counting null. */
  _countDistinct?: Each<T, M, true>;
  having?: Having<NonNullable<Own["having" & keyof Own]>>;
  orderBy?: OneOrMany<
    Item<NonNullable<Own["orderBy" & keyof Own]>> & { _countDistinct?: Each<T, M, "asc" | "desc"> }
  >;
};

/** Prisma's `having`, in which `_countDistinct` may stand wherever `_count` may. */
type Having<Own> = {
  [K in keyof Own]: K extends "AND" | "OR" | "NOT"
    ? OneOrMany<Having<Own>>
    : WithCountDistinct<Own[K]>;
};

type WithCountDistinct<Filter> = Filter extends unknown
  ? "_count" extends keyof Filter
    ? Filter & { _countDistinct?: Filter["_count"] }
    : Filter
  : never;

type DistinctCounts<A> = A extends { _countDistinct: infer Counted }
  ? { _countDistinct: Record<keyof Counted, number> }
  : unknown;

type Each<T extends GatewayTypes, M extends ModelName<T>, Value> = {
  [C in keyof Columns<T, M>]?: Value;
};

export type Item<List> = List extends (infer Element)[] ? Element : List;

export type OneOrMany<Value> = Value | Value[];
