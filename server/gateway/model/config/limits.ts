import { z } from "zod";

/** The bounds on what one request may ask for, and on how long it may take or wait. */
export interface Limits {
  /**
   * The rows in a page that gives neither `first` nor `last`.
   * @default 20
   */
  pageSize: number;
  /**
   * The most that `first` or `last` may ask for.
   * @default 100
   */
  maxPageSize: number;
  /**
   * The rows that an operation may read or write in the worst case.
   * @default 50_000
   */
  maxCost: number;
  /**
   * Like `maxCost`, for `__schema` and `__type`. Reading the whole schema once costs about 100.
   * @default 300
   */
  maxIntrospectionCost: number;
  /**
   * How deep fields may nest.
   * @default 20
   */
  maxDepth: number;
  /**
   * The fields and fragments in a document, with each fragment written out where it is spread.
   * @default 5_000
   */
  maxFields: number;
  /**
   * The names, values and punctuation marks in a document.
   * @default 50_000
   */
  maxTokens: number;
  /**
   * How deep objects and lists may nest in an argument or a variable.
   * @default 32
   */
  maxInputDepth: number;
  /**
   * The items in any one list of an input.
   * @default 10_000
   */
  maxListItems: number;
  /**
   * The values in all inputs together, with each variable counted wherever it is used.
   * @default 200_000
   */
  maxInputValues: number;
  /** @default 1_000_000 */
  maxBodyBytes: number;
  /**
   * The most that a request with uploads may carry in its files.
   * @default 10_000_000
   */
  maxUploadBytes: number;
  /**
   * The size of a response, or of one event of a subscription.
   * @default 100_000_000
   */
  maxResponseBytes: number;
  /**
   * The streams that one key, user or address may hold open on one instance.
   * @default 100
   */
  maxSubscriptions: number;
  /**
   * The streams of all callers together on one instance. A small heap allows fewer.
   * @default 10_000, or `maxSubscriptions` if that is more
   */
  maxTotalSubscriptions: number;
  /**
   * Enforced by PostgreSQL and MySQL servers. The embedded databases cannot be interrupted.
   * @default 10_000
   */
  statementTimeoutMs: number;
  /**
   * A mutation's transaction, or a resolver's own. After that it is undone.
   * @default 60_000
   */
  transactionTimeoutMs: number;
  /**
   * The requests that may wait for a database connection. One more is refused with status 503.
   * @default 1_000
   */
  maxQueuedRequests: number;
  /**
   * How long a request waits for a database connection before it is refused with status 503.
   * @default 10_000
   */
  queueTimeoutMs: number;
}

const count = z.int().positive();

export const limitsSchema = z
  .strictObject({
    pageSize: count.optional(),
    maxPageSize: count.default(100),
    maxCost: count.default(50_000),
    maxIntrospectionCost: count.default(300),
    maxDepth: count.default(20),
    maxFields: count.default(5_000),
    maxTokens: count.default(50_000),
    maxInputDepth: count.default(32),
    maxListItems: count.default(10_000),
    maxInputValues: count.default(200_000),
    maxBodyBytes: count.default(1_000_000),
    maxUploadBytes: count.default(10_000_000),
    maxResponseBytes: count.default(100_000_000),
    maxSubscriptions: count.default(100),
    maxTotalSubscriptions: count.optional(),
    statementTimeoutMs: count.default(10_000),
    transactionTimeoutMs: count.default(60_000),
    maxQueuedRequests: count.default(1_000),
    queueTimeoutMs: count.default(10_000),
  })
  .prefault({})
  .transform((limits): Limits => ({
    ...limits,
    pageSize: limits.pageSize ?? Math.min(20, limits.maxPageSize),
    maxTotalSubscriptions:
      limits.maxTotalSubscriptions ?? Math.max(10_000, limits.maxSubscriptions),
  }))
  .refine((limits) => limits.pageSize <= limits.maxPageSize, "pageSize exceeds maxPageSize");

export type QueueLimits = Pick<Limits, "maxQueuedRequests" | "queueTimeoutMs">;
