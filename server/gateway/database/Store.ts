import type { ChangeFeed } from "../changes/ChangeFeed.ts";
import type { Limits } from "../config/limits.ts";
import type { Datamodel, Model } from "../datamodel/Datamodel.ts";
import { type Statement, StatementCache } from "../sql/StatementCache.ts";
import type { Cell } from "../tree/cells.ts";
import type { Query } from "../tree/Query.ts";
import type { Update } from "../tree/Update.ts";
import {
  createPrismaClient,
  type Delegate,
  delegateName,
  type PrismaClient,
  type PrismaTransaction,
} from "./createPrismaClient.ts";
import { CONNECTION_WAIT_MS, type Database } from "./Database.ts";
import { explainDatabaseError } from "./explainDatabaseError.ts";

const TRANSACTION_TIMEOUT_MS = 60_000;

export interface Transaction {
  readonly prisma: PrismaTransaction;
  delegate(model: Model): Delegate;
  run(query: Query): Promise<Cell>;
}

/** Runs trees and transactions on a database. It knows no policy: what it gets has been guarded. */
export class Store {
  readonly datamodel: Datamodel;
  readonly changes: ChangeFeed;
  readonly #database: Database;
  readonly #limits: Limits;
  readonly #statements: StatementCache;
  /** Made at the first write, since compiling its WebAssembly would slow every start. */
  #prisma: Promise<PrismaClient> | undefined;

  constructor(database: Database, datamodel: Datamodel, limits: Limits, changes: ChangeFeed) {
    this.changes = changes;
    this.datamodel = datamodel;
    this.#database = database;
    this.#limits = limits;
    this.#statements = new StatementCache(database.dialect);
  }

  run(tree: Query | Update): Promise<Cell> {
    return this.#run(tree, (statement) => this.#database.read(statement));
  }

  async transaction<T>(work: (transaction: Transaction) => Promise<T>): Promise<T> {
    this.#prisma ??= this.#database
      .adapter()
      .then((adapter) => createPrismaClient(this.datamodel, adapter));
    const options = { maxWait: CONNECTION_WAIT_MS, timeout: TRANSACTION_TIMEOUT_MS };
    try {
      return await (await this.#prisma).$transaction((prisma) => work(this.#wrap(prisma)), options);
    } catch (error) {
      throw explainDatabaseError(error, this.#limits);
    }
  }

  async ping(): Promise<void> {
    await this.#database.read({ sql: "SELECT '1'", values: [] });
  }

  /** Leaves the database open, for whoever opened it to close. */
  async disconnect(): Promise<void> {
    await (await this.#prisma)?.$disconnect();
  }

  #wrap(prisma: PrismaTransaction): Transaction {
    const run = async ({ sql, values }: Statement): Promise<string> => {
      const [row] = await prisma.$queryRawUnsafe(sql, ...values);
      return row!.result as string;
    };
    return {
      prisma,
      delegate: (model) => Reflect.get(prisma, delegateName(model)) as Delegate,
      run: (query) => this.#run(query, run),
    };
  }

  async #run(
    tree: Query | Update,
    run: (statement: Statement) => Promise<string | null>,
  ): Promise<Cell> {
    let text: string | null;
    try {
      text = await run(this.#statements.statementFor(tree));
    } catch (error) {
      throw explainDatabaseError(error, this.#limits);
    }
    try {
      return text === null ? null : (JSON.parse(text) as Cell);
    } catch {
      throw new Error("The database cut a result short. On MySQL, raise max_allowed_packet.");
    }
  }
}
