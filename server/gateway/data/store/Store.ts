import type { Datamodel } from "../../model/datamodel/Datamodel.ts";
import type { Query } from "../../model/tree/Query.ts";
import type { Cell } from "../../model/tree/values/cells.ts";
import type { Write } from "../../model/tree/Write.ts";
import type { ChangeFeed } from "../changes/ChangeFeed.ts";
import { type ResponseMeter, MAX_TEXT_BYTES } from "../memory/ResponseMeter.ts";
import { NARROW_THE_READ, tooLong } from "../memory/tooLong.ts";
import type { Dialect } from "../sql/Dialect.ts";
import type { SizeLimited, Statement, StatementCache } from "../sql/StatementCache.ts";
import type { Primary } from "./Primary.ts";
import type { Replica } from "./Replica.ts";
import type { Requester } from "./Requester.ts";
import { Transaction } from "./Transaction.ts";
import type { TransactionOptions } from "./TransactionOptions.ts";
import type { WriteHooks } from "./WriteHooks.ts";

/**
 * The bytes that a result may have at first, with no memory reserved. A lookup gets fewer, since
 * one connection brings many of them at once.
 */
const ALLOWANCE = { lookup: 256_000, other: 2_000_000 };

/** What all the stores of one gateway share. */
export interface StoreParts {
  datamodel: Datamodel;
  changes: ChangeFeed;
  hooks: WriteHooks;
  statements: StatementCache;
  primary: Primary;
  replica: Replica | undefined;
}

/**
 * Runs trees and transactions on a database. It knows no policy: what it gets has been guarded.
 * Each context has its own, which knows the request and whether the replica may answer it.
 */
export class Store {
  readonly datamodel: Datamodel;
  readonly changes: ChangeFeed;
  /** Counts the answer or the event that is being made. Work outside a request has none. */
  meter: ResponseMeter | undefined;
  readonly #parts: StoreParts;
  readonly #requester: Requester | undefined;
  /** Where reads go. While undefined they go to the primary, and `allowReplica` can change that. */
  #source: "primary" | "replica" | undefined;

  constructor(parts: StoreParts, requester?: Requester, meter?: ResponseMeter) {
    this.datamodel = parts.datamodel;
    this.changes = parts.changes;
    this.meter = meter;
    this.#parts = parts;
    this.#requester = requester;
  }

  get dialect(): Dialect {
    return this.#parts.primary.dialect;
  }

  get hooks(): WriteHooks {
    return this.#parts.hooks;
  }

  get requestId(): string | undefined {
    return this.#requester?.id;
  }

  allowReplica(): void {
    this.#source ??= "replica";
  }

  /** For answers that must not lag. It outranks `allowReplica`, whichever comes first. */
  keepToPrimary(): void {
    this.#source = "primary";
  }

  async run(tree: Query | Write, { isForResponse } = { isForResponse: true }): Promise<Cell> {
    const limited = this.#parts.statements.statementFor(tree);
    if ("set" in tree) return this.#write(limited);
    return this.#read(limited, (statement) => this.#send(statement), {
      isInTransaction: false,
      isForResponse,
    });
  }

  async #write({ atMost, inflation }: SizeLimited): Promise<Cell> {
    const { meter } = this;
    this.keepToPrimary();
    if (meter && !meter.isEnded) meter.throwIfRefused();
    const maxBytes = meter ? Math.min(ALLOWANCE.lookup, meter.room * inflation) : MAX_TEXT_BYTES;
    const text = await this.#parts.primary.run(atMost(Math.ceil(maxBytes)), this.#requester, true);
    if (text !== null) meter?.wrote(text);
    return parse(text, true);
  }

  async #read(
    { atMost, isLookup, inflation }: SizeLimited,
    send: (statement: Statement) => Promise<string | null>,
    { isInTransaction, isForResponse }: { isInTransaction: boolean; isForResponse: boolean },
  ): Promise<Cell> {
    if (!this.meter) return parse(await send(atMost(MAX_TEXT_BYTES)), isForResponse);
    // Work that goes on after its answer has been sent is held to the limit read by read.
    const meter = this.meter.isEnded ? this.meter.next() : this.meter;
    const isOwn = meter !== this.meter;
    try {
      const text = await meter.read({
        ask: (maxBytes) => send(atMost(maxBytes)),
        allowance: isLookup ? ALLOWANCE.lookup : ALLOWANCE.other,
        inflation: isForResponse ? inflation : Infinity,
        isInTransaction,
      });
      return parse(text, isForResponse, meter);
    } finally {
      if (isOwn) meter.end();
    }
  }

  #send(statement: Statement): Promise<string | null> {
    const { primary, replica } = this.#parts;
    if (!replica || this.#source !== "replica") return primary.run(statement, this.#requester);
    return replica.read(statement, this.#requester).then((text) => {
      if (text !== undefined) return text;
      // Going back to the replica could lose a row that the primary has just shown.
      this.keepToPrimary();
      return primary.run(statement, this.#requester);
    });
  }

  transaction<T>(
    work: (transaction: Transaction) => Promise<T>,
    options: TransactionOptions = {},
  ): Promise<T> {
    const { statements, primary } = this.#parts;
    this.keepToPrimary();
    return primary.transaction(
      async (prisma) => {
        const transaction = new Transaction(
          prisma,
          primary,
          options,
          (query, send, isForResponse) =>
            this.#read(statements.statementFor(query), send, {
              isInTransaction: true,
              isForResponse,
            }),
        );
        const result = await work(transaction);
        // Had `work` caught it, PostgreSQL would answer COMMIT with a rollback, and no error.
        transaction.throwFailure();
        return result;
      },
      this.#requester,
      options,
    );
  }
}

/** A text that is not JSON was too large: MySQL cuts it short, or puts a mark in a part's place. */
function parse(text: string | null, isForResponse: boolean, meter?: ResponseMeter): Cell {
  try {
    return text === null ? null : (JSON.parse(text) as Cell);
  } catch {
    const remedy = isForResponse ? "Ask for fewer rows or fields." : NARROW_THE_READ;
    const error = tooLong(
      text!.startsWith("#")
        ? `A result of ${text!.slice(1)} bytes is too large to be read at once. ${remedy}`
        : `The result is larger than the database can build. ${remedy} Or raise MySQL's max_allowed_packet.`,
    );
    throw meter ? meter.refuse(error) : error;
  }
}
