import type { PrismaPromise, Sql } from "@prisma/client/runtime/client";
import type { ComputedReads } from "./ComputedReads.ts";
import type { Delegates, GatewayTypes, ModelName, Scope, Viewer } from "./GatewayTypes.ts";
import type { KeylessWrites } from "./KeylessWrites.ts";
import type { StrictMethods } from "./StrictMethods.ts";
import type { TreeMethods } from "./TreeMethods.ts";
import type { MoreTotals } from "./MoreTotals.ts";
import type { SearchCondition } from "./SearchCondition.ts";

/** What a hand-written resolver gets as its context. */
export type Context<T extends GatewayTypes> = RequestContext<T> &
  (T["context"] extends object ? T["context"] : unknown);

export interface RequestContext<T extends GatewayTypes> {
  readonly request: Request;
  /** Added to the HTTP response: a cookie, for example. */
  readonly responseHeaders: Headers;
  /** Who sent the request. Null for an anonymous visitor. */
  readonly viewer: Viewer<T>;
  /**
   * The scopes of the request's credential. Null if there is no credential, or it is not limited by
   * scopes.
   */
  readonly scopes: ReadonlySet<Scope<T>> | null;
  /** Prisma Client, under the viewer's policies and those scopes. */
  readonly db: Db<T>;
  /**
   * Changes who the rest of the request runs as, so that `login` can return private fields. The
   * request's scopes stay.
   */
  setViewer(viewer: Viewer<T>): void;
}

type DelegateMethod =
  | "findUnique"
  | "findUniqueOrThrow"
  | "findFirst"
  | "findFirstOrThrow"
  | "findMany"
  | "count"
  | "aggregate"
  | "groupBy"
  | "create"
  | "createMany"
  | "createManyAndReturn"
  | "update"
  | "updateMany"
  | "updateManyAndReturn"
  | "upsert"
  | "delete"
  | "deleteMany";

/** @param H What is hidden from this client, if the project has such types. */
type Models<T extends GatewayTypes, H> = {
  readonly [M in ModelName<T> as Uncapitalize<M>]: Methods<T, M, H> &
    Pick<Delegates<T>[M], "fields" & keyof Delegates<T>[M]> &
    MoreTotals<T, M, H> &
    ComputedReads<T, M, H> &
    TreeMethods<T, M> &
    SearchCondition<T, M>;
};

type Methods<T extends GatewayTypes, M extends ModelName<T>, H> = T extends { hidden: object }
  ? StrictMethods<T, M, H, DelegateMethod>
  : Pick<Delegates<T>[M], DelegateMethod & keyof Delegates<T>[M]> & KeylessWrites<T, M>;

/** Prisma Client's model methods, with the viewer's policies applied to every call. */
export type Db<T extends GatewayTypes> = Models<T, T["hidden"]> &
  Transactions & {
    /** The same client, and the same transaction, with no policy applied. */
    readonly $unguarded: UnguardedDb<T>;
    /** Commits if `work` and every write in it succeed. Inside it, use `tx` and not `ctx.db`. */
    $transaction<R>(work: (tx: Db<T>) => Promise<R>, options?: TransactionOptions): Promise<R>;
  };

type UnguardedDb<T extends GatewayTypes> = Models<T, object> &
  Transactions & {
    $transaction<R>(
      work: (tx: UnguardedDb<T>) => Promise<R>,
      options?: TransactionOptions,
    ): Promise<R>;
    $queryRaw<R = unknown>(query: Template, ...values: unknown[]): PrismaPromise<R>;
    $executeRaw(query: Template, ...values: unknown[]): PrismaPromise<number>;
    $queryRawUnsafe<R = unknown>(sql: string, ...values: unknown[]): PrismaPromise<R>;
    $executeRawUnsafe(sql: string, ...values: unknown[]): PrismaPromise<number>;
  };

interface Transactions {
  /** Runs calls in their order, each with its own rights, and commits all of them or none. */
  $transaction<Calls extends PrismaPromise<unknown>[]>(
    calls: [...Calls],
    options?: TransactionOptions,
  ): Promise<{ [I in keyof Calls]: Awaited<Calls[I]> }>;
}

interface TransactionOptions {
  /** In milliseconds. @default limits.transactionTimeoutMs */
  timeout?: number;
  /** The wait for a connection, in milliseconds. @default limits.queueTimeoutMs */
  maxWait?: number;
  /** The weakest level that will do. @default "ReadCommitted" */
  isolationLevel?: "ReadUncommitted" | "ReadCommitted" | "RepeatableRead" | "Serializable";
}

/** A tagged template, or a `Prisma.sql` of any version. */
type Template = TemplateStringsArray | Pick<Sql, "strings" | "values" | "sql">;
