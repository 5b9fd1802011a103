import type { ComputedReads } from "./ComputedReads.ts";
import type { Delegates, GatewayTypes, ModelName, Scope, Viewer } from "./GatewayTypes.ts";
import type { KeylessWrites } from "./KeylessWrites.ts";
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

type Models<T extends GatewayTypes> = {
  readonly [M in ModelName<T> as Uncapitalize<M>]: Pick<
    Delegates<T>[M],
    DelegateMethod & keyof Delegates<T>[M]
  > &
    MoreTotals<T, M> &
    ComputedReads<T, M> &
    KeylessWrites<T, M> &
    TreeMethods<T, M> &
    SearchCondition<T, M>;
};

/** Prisma Client's model methods, with the viewer's policies applied to every call. */
export type Db<T extends GatewayTypes> = Models<T> & {
  /** The same client, and the same transaction, with no policy applied. */
  readonly $unguarded: UnguardedDb<T>;
  /** Commits if `work` and every write in it succeed. Inside it, use `tx` and not `ctx.db`. */
  $transaction<R>(work: (tx: Db<T>) => Promise<R>): Promise<R>;
};

type UnguardedDb<T extends GatewayTypes> = Models<T> & {
  $transaction<R>(work: (tx: UnguardedDb<T>) => Promise<R>): Promise<R>;
  $queryRaw<R = unknown>(query: TemplateStringsArray, ...values: unknown[]): Promise<R>;
  $executeRaw(query: TemplateStringsArray, ...values: unknown[]): Promise<number>;
};
