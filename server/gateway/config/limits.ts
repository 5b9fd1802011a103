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
   * Enforced by PostgreSQL and MySQL servers. The embedded databases cannot be interrupted.
   * @default 10_000
   */
  statementTimeoutMs: number;
}

export function withDefaultLimits({
  maxPageSize = 100,
  pageSize = Math.min(20, maxPageSize),
  maxBodyBytes = 1_000_000,
  statementTimeoutMs = 10_000,
}: Partial<Limits> = {}): Limits {
  return { pageSize, maxPageSize, maxBodyBytes, statementTimeoutMs };
}
