import type { Logger } from "pino";
import { GatewayError } from "../../errors/GatewayError.ts";
import { overloaded } from "../../errors/overloaded.ts";
import { unavailable } from "../../errors/unavailable.ts";
import type { Limits } from "../../model/config/limits.ts";
import type { Datamodel } from "../../model/datamodel/Datamodel.ts";
import { clientLeft } from "../database/Cancellation.ts";
import { CONNECTION_WAIT_MS, type Database } from "../database/Database.ts";
import { isConnectionFault, isUnreachable, neverConnected } from "../engines/isConnectionFault.ts";
import type { Dialect } from "../sql/Dialect.ts";
import type { Statement } from "../sql/StatementCache.ts";
import {
  createPrismaClient,
  type PrismaClient,
  type PrismaTransaction,
} from "./createPrismaClient.ts";
import { explainDatabaseError } from "./explainDatabaseError.ts";
import { PoolGate } from "./PoolGate.ts";
import type { Requester } from "./Requester.ts";
import { isolationFor, type TransactionOptions } from "./TransactionOptions.ts";
import { transactionWatcher, watched, watchStatements } from "./watchStatements.ts";

/** The database that takes the writes. Its faults leave here as errors that a client can act on. */
export class Primary {
  readonly gate: PoolGate;
  readonly #database: Database;
  readonly #datamodel: Datamodel;
  readonly #limits: Limits;
  readonly #logger: Logger;
  /** Made at the first write, since compiling its WebAssembly would slow every start. */
  #prisma: Promise<PrismaClient> | undefined;
  #isAway = false;

  constructor(database: Database, datamodel: Datamodel, limits: Limits, logger: Logger) {
    this.#limits = { ...limits, ...database.limits };
    this.gate = new PoolGate(database.connections, this.#limits);
    this.#database = database;
    this.#datamodel = datamodel;
    this.#logger = logger;
  }

  get dialect(): Dialect {
    return this.#database.dialect;
  }

  /** Whether the database could be reached, as far as the last statement could tell. */
  get isUp(): boolean {
    return !this.#isAway;
  }

  async run(statement: Statement, requester?: Requester, isWrite = false): Promise<string | null> {
    if (isWrite) requester?.runToEnd();
    const database = this.#database;
    const signal = requester?.signal;
    const share = database.shareOf?.(statement);
    const turn = this.gate.enter(requester, share, signal);
    if (turn) await turn;
    try {
      if (signal?.aborted) throw clientLeft();
      const text = await (requester?.watch
        ? watched(requester.watch, statement.sql, "primary", () => database.read(statement, signal))
        : database.read(statement, signal));
      if (this.#isAway) this.#regain();
      return text;
    } catch (error) {
      if (!isUnreachable(error)) throw this.explain(error);
      throw this.#lose(error, isWrite && !neverConnected(error));
    } finally {
      this.gate.leave(share);
    }
  }

  async transaction<T>(
    work: (prisma: PrismaTransaction) => Promise<T>,
    requester?: Requester,
    { timeoutMs, maxWaitMs, isolationLevel }: TransactionOptions = {},
  ): Promise<T> {
    requester?.runToEnd();
    this.#prisma ??= this.#database
      .adapter()
      .then((adapter) => createPrismaClient(this.#datamodel, watchStatements(adapter)));
    const client = await this.#prisma;
    const askedAt = performance.now();
    await this.gate.enter(requester, 1, undefined, maxWaitMs);
    const waitedMs = performance.now() - askedAt;
    const options = {
      maxWait: maxWaitMs ? Math.max(1, Math.ceil(maxWaitMs - waitedMs)) : CONNECTION_WAIT_MS,
      timeout: timeoutMs ?? this.#limits.transactionTimeoutMs,
      isolationLevel: isolationFor(isolationLevel, this.dialect.writes)?.level,
    };
    let stage = "begin" as "begin" | "work" | "commit";
    const transact = (): Promise<T> =>
      client.$transaction(async (prisma) => {
        stage = "work";
        const result = await work(prisma);
        stage = "commit";
        return result;
      }, options);

    // By then Prisma has taken the connection back, though `work` may never end.
    let hasLeft = false;
    const leave = (): void => {
      if (!hasLeft) this.gate.leave();
      hasLeft = true;
    };
    const timer = setTimeout(leave, options.maxWait + options.timeout).unref();
    try {
      const result = await (requester?.watch
        ? transactionWatcher.run(requester.watch, transact)
        : transact());
      if (this.#isAway) this.#regain();
      return result;
    } catch (error) {
      // `work` may have sockets of its own, whose failures say nothing of the database.
      if (stage === "work") throw this.explain(error);
      if (isUnreachable(error)) throw this.#lose(error, stage === "commit");
      const hasTimedOut = stage === "begin" && (error as { code?: string }).code === "P2028";
      throw hasTimedOut ? overloaded("queueTimeoutMs") : this.explain(error);
    } finally {
      clearTimeout(timer);
      leave();
    }
  }

  explain(error: unknown): unknown {
    // Prisma has one code for every fault of a transaction's own, and gives the limit with this one.
    const { code, meta } = Object(error) as {
      code?: unknown;
      meta?: { timeout?: number; timeTaken?: unknown };
    };
    if (code === "P2028" && meta?.timeTaken !== undefined) return this.#timedOut(meta.timeout);
    return isConnectionFault(error)
      ? this.#lose(error, false)
      : explainDatabaseError(error, this.#limits);
  }

  /** Throws if a transaction has timed out. No timer could fire while SQLite runs on this thread. */
  checkTime(startedAt: number, timeoutMs = this.#limits.transactionTimeoutMs): void {
    if (performance.now() - startedAt > timeoutMs) throw this.#timedOut(timeoutMs);
  }

  /** Leaves the database open, for whoever opened it to close. */
  async disconnect(): Promise<void> {
    await (await this.#prisma)?.$disconnect();
  }

  #timedOut(timeoutMs = this.#limits.transactionTimeoutMs): GatewayError {
    const message = `The transaction took longer than the limit of ${timeoutMs} ms, and was undone.`;
    return new GatewayError("BAD_REQUEST", message, { limit: "transactionTimeoutMs" });
  }

  /** Notes an outage, and returns the error for the client. It logs once, not for each request. */
  #lose(error: unknown, mayHaveWritten: boolean): Error {
    if (!this.#isAway) this.#logger.error({ err: error }, "The database cannot be reached.");
    this.#isAway = true;
    return mayHaveWritten
      ? unavailable("The database went away, and the write may or may not have been made.", {
          mayHaveWritten,
        })
      : unavailable("The database cannot be reached. Try again shortly.");
  }

  #regain(): void {
    this.#isAway = false;
    this.#logger.info("The database is back.");
  }
}
