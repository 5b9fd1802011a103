import { z } from "zod";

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
  /** @default 1_000_000 */
  maxBodyBytes: number;
  /**
   * The most that a request with uploads may carry in its files.
   * @default 10_000_000
   */
  maxUploadBytes: number;
  /**
   * Enforced by PostgreSQL and MySQL servers. The embedded databases cannot be interrupted.
   * @default 10_000
   */
  statementTimeoutMs: number;
}

export function withDefaultLimits({
  maxPageSize = 100,
  pageSize = Math.min(20, maxPageSize),
  maxBodyBytes = 1_000_000,
  maxUploadBytes = 10_000_000,
  statementTimeoutMs = 10_000,
}: Partial<Limits> = {}): Limits {
  return { pageSize, maxPageSize, maxBodyBytes, maxUploadBytes, statementTimeoutMs };
}

const count = z.int().positive().optional();

export const limitsSchema = z
  .strictObject({
    pageSize: count,
    maxPageSize: count,
    maxBodyBytes: count,
    maxUploadBytes: count,
    statementTimeoutMs: count,
  })
  .prefault({})
  .transform(withDefaultLimits)
  .refine((limits) => limits.pageSize <= limits.maxPageSize, "pageSize exceeds maxPageSize");
