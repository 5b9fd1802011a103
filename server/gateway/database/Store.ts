import type { ChangeFeed } from "../changes/ChangeFeed.ts";
import type { Datamodel, Model } from "../datamodel/Datamodel.ts";
import type { Statement, StatementCache } from "../sql/StatementCache.ts";
import type { RequestRecord } from "../telemetry/RequestRecord.ts";
import type { Cell } from "../tree/cells.ts";
import type { Query } from "../tree/Query.ts";
import type { Update } from "../tree/Update.ts";
import { type Delegate, delegateName, type PrismaTransaction } from "./createPrismaClient.ts";
import type { Primary } from "./Primary.ts";
import type { Replica } from "./Replica.ts";

export interface Transaction {
  readonly prisma: PrismaTransaction;
  delegate(model: Model): Delegate;
  run(query: Query): Promise<Cell>;
}

/** What all the stores of one gateway share. */
export interface StoreParts {
  datamodel: Datamodel;
  changes: ChangeFeed;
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
  readonly #parts: StoreParts;
  readonly #record: RequestRecord | undefined;
  /** Undefined reads the primary too, but leaves the choice open. */
  #source: "primary" | "replica" | undefined;

  constructor(parts: StoreParts, record?: RequestRecord) {
    this.datamodel = parts.datamodel;
    this.changes = parts.changes;
    this.#parts = parts;
    this.#record = record;
  }

  allowReplica(): void {
    this.#source ??= "replica";
  }

  /** For answers that must not lag. It outranks `allowReplica`, whichever comes first. */
  keepToPrimary(): void {
    this.#source = "primary";
  }

  async run(tree: Query | Update): Promise<Cell> {
    return parse(await this.#send(tree));
  }

  #send(tree: Query | Update): Promise<string | null> {
    const { statements, primary, replica } = this.#parts;
    const statement = statements.statementFor(tree);
    const isWrite = "set" in tree;
    if (isWrite) this.keepToPrimary();
    if (!replica || this.#source !== "replica")
      return primary.run(statement, this.#record, isWrite);
    return replica.read(statement, this.#record).then((text) => {
      if (text !== undefined) return text;
      // Going back to the replica could lose a row that the primary has just shown.
      this.keepToPrimary();
      return primary.run(statement, this.#record);
    });
  }

  transaction<T>(work: (transaction: Transaction) => Promise<T>): Promise<T> {
    const { statements, primary } = this.#parts;
    this.keepToPrimary();
    return primary.transaction(async (prisma) => {
      let failure: { error: unknown } | undefined;
      const read = async ({ sql, values }: Statement): Promise<string> => {
        try {
          return (await prisma.$queryRawUnsafe(sql, ...values))[0]!.result as string;
        } catch (error) {
          failure ??= { error };
          throw primary.explain(error);
        }
      };
      const result = await work({
        prisma,
        delegate: (model) => Reflect.get(prisma, delegateName(model)) as Delegate,
        run: async (query) => parse(await read(statements.statementFor(query))),
      });
      // Had `work` caught it, PostgreSQL would answer COMMIT with a rollback, and no error.
      if (failure) throw failure.error;
      return result;
    }, this.#record);
  }
}

function parse(text: string | null): Cell {
  try {
    return text === null ? null : (JSON.parse(text) as Cell);
  } catch {
    throw new Error("The database cut a result short. On MySQL, raise max_allowed_packet.");
  }
}
