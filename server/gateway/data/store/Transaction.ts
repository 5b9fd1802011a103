import type { Query } from "../../model/tree/Query.ts";
import type { Cell } from "../../model/tree/values/cells.ts";
import { type Attempt, Refusal } from "../database/refusals/Refusal.ts";
import { refusalOf } from "../engines/refusalOf.ts";
import type { Dialect, Isolation } from "../sql/Dialect.ts";
import type { Statement } from "../sql/StatementCache.ts";
import type { PrismaTransaction } from "./createPrismaClient.ts";
import type { Primary } from "./Primary.ts";
import { isolationFor, type TransactionOptions } from "./TransactionOptions.ts";

type Send = (statement: Statement) => Promise<string>;
type Read = (query: Query, send: Send, isForResponse: boolean) => Promise<Cell>;

/** An open transaction. Once a statement of the gateway's has failed, it cannot commit. */
export class Transaction {
  readonly prisma: PrismaTransaction;
  /** Undefined at the connection's own level. */
  readonly isolation: Isolation | undefined;
  readonly #timeoutMs: number | undefined;
  readonly #primary: Primary;
  readonly #read: Read;
  readonly #startedAt = performance.now();
  #failure: { error: unknown } | undefined;

  constructor(
    prisma: PrismaTransaction,
    primary: Primary,
    options: TransactionOptions,
    read: Read,
  ) {
    this.prisma = prisma;
    this.isolation = isolationFor(options.isolationLevel, primary.dialect.writes);
    this.#timeoutMs = options.timeoutMs;
    this.#primary = primary;
    this.#read = read;
  }

  get dialect(): Dialect {
    return this.#primary.dialect;
  }

  /** Throws if work that joins this transaction asks for a stronger level than it has. */
  requireLevel({ isolationLevel }: TransactionOptions): void {
    const wanted = isolationFor(isolationLevel, this.dialect.writes)?.level;
    const { level = "ReadCommitted" } = this.isolation ?? {};
    if (!wanted || wanted === level || level === "Serializable") return;
    throw new TypeError(
      `A transaction at ${isolationLevel} cannot run inside one at ${level}. Ask for the level in the outermost one.`,
    );
  }

  /** Runs a read. One that is not for the response, as of keys to write, is limited by memory alone. */
  async run(query: Query, { isForResponse } = { isForResponse: false }): Promise<Cell> {
    return this.#read(
      query,
      async (statement) => (await this.#texts(statement))[0]!,
      isForResponse,
    );
  }

  /** The `result` of each row, which is JSON text. */
  async query(statement: Statement, attempt?: Attempt): Promise<Cell[]> {
    return (await this.#texts(statement, attempt)).map((text) => JSON.parse(text) as Cell);
  }

  /** Returns how many rows it reached. */
  execute({ sql, values }: Statement, attempt?: Attempt): Promise<number> {
    return this.#watch(this.prisma.$executeRawUnsafe(sql, ...values), attempt);
  }

  /**
   * Runs `work`. If that fails in a way that `isUndone` accepts, it is undone, the transaction goes
   * on, and the result is undefined. It cannot be nested.
   */
  async tentatively<T>(
    work: () => Promise<T>,
    isUndone: (error: unknown) => boolean,
  ): Promise<T | undefined> {
    const send = (sql: string): Promise<unknown> => this.execute({ sql, values: [] });
    await send("SAVEPOINT trellis");
    let result: T | undefined;
    try {
      result = await work();
    } catch (error) {
      if (!isUndone(error)) throw error;
      await send("ROLLBACK TO SAVEPOINT trellis").catch((fault: unknown) => {
        // A trigger of SQLite's may have refused by rolling the whole transaction back.
        throw error instanceof Refusal ? error : fault;
      });
      this.#failure = undefined;
    }
    await send("RELEASE SAVEPOINT trellis");
    return result;
  }

  throwFailure(): void {
    if (this.#failure) throw this.#failure.error;
  }

  async #texts({ sql, values }: Statement, attempt?: Attempt): Promise<string[]> {
    const rows = await this.#watch(this.prisma.$queryRawUnsafe(sql, ...values), attempt);
    return rows.map(({ result }) => result as string);
  }

  /** @param statement One of Prisma's, which is sent only once it is awaited. */
  async #watch<T>(statement: Promise<T>, attempt: Attempt | undefined): Promise<T> {
    try {
      this.#primary.checkTime(this.#startedAt, this.#timeoutMs);
      return await statement;
    } catch (error) {
      this.#failure ??= { error };
      throw refusalOf(error, attempt) ?? this.#primary.explain(error);
    }
  }
}
