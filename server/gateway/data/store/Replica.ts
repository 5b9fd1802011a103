import type { Logger } from "pino";
import { type ErrorCode, GatewayError } from "../../errors/GatewayError.ts";
import type { Limits } from "../../model/config/limits.ts";
import { clientLeft } from "../database/Cancellation.ts";
import type { Database } from "../database/Database.ts";
import { isUnreachable } from "../engines/isConnectionFault.ts";
import type { Statement } from "../sql/StatementCache.ts";
import { explainDatabaseError } from "./explainDatabaseError.ts";
import { PoolGate } from "./PoolGate.ts";
import type { Requester } from "./Requester.ts";
import { watched } from "./watchStatements.ts";

const RETRY_MS = 1000;
/**
 * A slow statement or a bad value would fare no better on the primary. A clash with replay, a
 * missing grant or a full disk may be the replica's alone.
 */
const STATEMENT_FAULTS: ErrorCode[] = ["BAD_REQUEST", "VALIDATION_ERROR"];

/**
 * A copy of the database that takes reads. It only ever adds capacity: while it is away the
 * primary answers, and it is opened again in the background.
 */
export class Replica {
  readonly #open: () => Promise<Database>;
  readonly #limits: Limits;
  readonly #logger: Logger;
  #link: { database: Database; gate: PoolGate; limits: Limits } | undefined;
  #retry: NodeJS.Timeout | undefined;
  #isClosed = false;

  constructor(open: () => Promise<Database>, limits: Limits, logger: Logger) {
    this.#open = open;
    this.#limits = limits;
    this.#logger = logger;
  }

  get isUp(): boolean {
    return this.#link !== undefined;
  }

  /** Undefined while the replica is away. */
  get gate(): PoolGate | undefined {
    return this.#link?.gate;
  }

  async connect(): Promise<void> {
    const database = await this.#open();
    const limits = { ...this.#limits, ...database.limits };
    if (this.#isClosed) await database.close();
    else this.#link = { database, gate: new PoolGate(database.connections, limits), limits };
  }

  /** Undefined means that the primary has to answer. */
  async read(statement: Statement, requester?: Requester): Promise<string | null | undefined> {
    const link = this.#link;
    if (!link) return undefined;
    const signal = requester?.signal;
    const read = (): Promise<string | null> => link.database.read(statement, signal);
    const share = link.database.shareOf?.(statement);
    await link.gate.enter(requester, share, signal);
    try {
      if (signal?.aborted) throw clientLeft();
      return await (requester?.watch
        ? watched(requester.watch, statement.sql, "replica", read)
        : read());
    } catch (error) {
      const explained = explainDatabaseError(error, link.limits);
      if (explained instanceof GatewayError && STATEMENT_FAULTS.includes(explained.code))
        throw explained;
      if (link !== this.#link) return undefined;
      if (isUnreachable(error)) this.lose(error);
      else
        this.#logger.warn({ requestId: requester?.id, err: error }, "The replica failed a read.");
      return undefined;
    } finally {
      link.gate.leave(share);
    }
  }

  lose(error: unknown): void {
    this.#logger.warn({ err: error }, "The replica is away. The primary takes its reads.");
    this.#link?.database.close().catch(() => undefined);
    this.#link = undefined;
    this.#retryLater();
  }

  async close(): Promise<void> {
    this.#isClosed = true;
    clearTimeout(this.#retry);
    const link = this.#link;
    this.#link = undefined;
    await link?.database.close();
  }

  #retryLater(): void {
    if (this.#isClosed) return;
    this.#retry = setTimeout(() => {
      this.connect().then(
        () => this.#logger.info("The replica is back."),
        () => this.#retryLater(),
      );
    }, RETRY_MS).unref();
  }
}
