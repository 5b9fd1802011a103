import pg from "pg";
import type { UrlOptions } from "../../../database/url/DatabaseUrl.ts";

/** What the gateway's SQL and Prisma's adapter rely on, whatever the server's or the role's defaults. */
const FIXED = {
  // Prisma sends instants without a zone.
  TimeZone: "UTC",
  DateStyle: "ISO",
  IntervalStyle: "postgres",
  // With fewer digits, a cursor would not match its own row.
  extra_float_digits: "3",
  bytea_output: "hex",
  client_encoding: "UTF8",
  standard_conforming_strings: "on",
  // A nested read's estimate can set off the JIT compiler, which then takes longer than the read.
  jit: "off",
};

const IS_WRITABLE = `SELECT FROM pg_catalog.pg_settings WHERE name = 'default_transaction_read_only'
  AND reset_val = 'off' AND NOT pg_catalog.pg_is_in_recovery()`;

type Choices = Pick<UrlOptions, "schema" | "lockTimeoutMs" | "idleInTransactionMs"> & {
  readOnly: boolean;
  statementTimeoutMs: number;
};

/**
 * The settings under which the gateway's statements run. On a server they are made anew in each
 * transaction and end with it, since any connection may turn out to be a pooler's, and shared.
 */
export class TransactionSettings {
  /** Begins a transaction that has them. It takes no snapshot, so SET TRANSACTION may follow. */
  begin!: string;
  /** The same, as statements that can be prepared. */
  before!: readonly string[];
  readonly after = ["COMMIT"];
  readonly #readOnly: boolean;
  /** Each value reads the same as SQL and as text. Null is the account's own default. */
  readonly #values: [name: string, value: string | null][];

  constructor({ schema = "public", readOnly, ...limits }: Choices) {
    this.#readOnly = readOnly;
    this.#values = Object.entries({
      ...FIXED,
      statement_timeout: String(limits.statementTimeoutMs),
      lock_timeout: limits.lockTimeoutMs?.toString() ?? null,
      idle_in_transaction_session_timeout: limits.idleInTransactionMs?.toString() ?? null,
      search_path: schema === "public" ? null : `${pg.escapeIdentifier(schema)}, public`,
      row_security: null,
      role: null,
    });
    this.#compose(false);
  }

  /** Makes them last, for a session that is surely not shared. */
  get forSession(): string {
    return [
      ...this.#values.flatMap(([name, value]) => (value === null ? [] : `SET ${name} = ${value}`)),
      ...(this.#readOnly ? ["SET default_transaction_read_only = on"] : []),
    ].join("; ");
  }

  /**
   * Has transactions overrule a read-only mode that another client has left on a shared connection.
   * One that the server or the role has by default is meant, and stays.
   */
  async noteDefaults(client: pg.ClientBase): Promise<void> {
    this.#compose(Boolean((await client.query(IS_WRITABLE)).rowCount));
  }

  #compose(isWritable: boolean): void {
    const access = this.#readOnly ? ", READ ONLY" : isWritable ? ", READ WRITE" : "";
    // A write's checks must see the rows that it has just locked, not an older snapshot.
    const begin = `BEGIN ISOLATION LEVEL READ COMMITTED${access}`;
    const sets = this.#values.map(([name, value]) => `SET LOCAL ${name} TO ${value ?? "DEFAULT"}`);
    const calls = this.#values.map(([name, value]) => {
      const text = value === null ? "NULL" : pg.escapeLiteral(value);
      return `pg_catalog.set_config('${name}', ${text}, true)`;
    });
    this.begin = [begin, ...sets].join("; ");
    this.before = [begin, `SELECT pg_catalog.concat(${calls.join(", ")})`];
  }
}
