import type { Logger } from "pino";
import type { Datamodel } from "../../model/datamodel/Datamodel.ts";
import type { Policies } from "../../model/policy/Policies.ts";
import { SEARCH_KEY } from "../../model/tree/search.ts";
import { explainRefusal } from "../session/explainRefusal.ts";
import type { Session } from "../session/Session.ts";
import { delegateName } from "../store/createPrismaClient.ts";
import type { TransactionOptions } from "../store/TransactionOptions.ts";
import { checkArgs } from "./checkArgs.ts";
import { ClosedFields } from "./ClosedFields.ts";
import { copyArgs } from "./copyArgs.ts";
import { type Caller, createDelegate } from "./createDelegate.ts";
import { DbCall, type Task } from "./DbCall.ts";
import { explainError } from "./explainError.ts";
import { rawOperations } from "./rawOperations.ts";
import { treeMethods } from "./treeMethods.ts";

interface DbSettings {
  datamodel: Datamodel;
  policies: Policies;
  config: { strictDb: boolean };
}

/** The key that gives a client itself. A `Proxy` around one passes it on, unlike a private name. */
const SELF = Symbol("self");

/**
 * Returns the function that makes a `ctx.db`. It has Prisma Client's interface, but its reads
 * become query trees, since Prisma's own arguments cannot say "as if this value were null".
 * The models are getters on one class, so a request pays only for those that it uses.
 */
export function dbFactory(
  { datamodel, policies, config: { strictDb } }: DbSettings,
  logger: Pick<Logger, "warn">,
): (session: () => Session) => object {
  const closedFields = new ClosedFields(datamodel.models.values(), policies, strictDb, logger);

  class Db {
    /** The viewer's own session, even in `$unguarded`. */
    readonly #session: () => Session;
    readonly #isUnguarded: boolean;

    readonly [SELF] = (): Db => this;

    constructor(session: () => Session, isUnguarded = false) {
      this.#session = session;
      this.#isUnguarded = isUnguarded;
    }

    get $unguarded(): Db {
      return new Db(this[SELF]().#session, true);
    }

    $transaction(work: unknown, options: unknown = {}): Promise<unknown> {
      return this[SELF]().#transaction(work, options);
    }

    async #transaction(work: unknown, given: unknown): Promise<unknown> {
      const session = this.#session();
      const transact = async <R>(run: (inside: Session) => Promise<R>): Promise<R> => {
        try {
          return await session
            .transaction(run, parseOptions(given))
            .catch(explainRefusal(this.#withRights(session)));
        } catch (error) {
          throw explainError(error, strictDb);
        }
      };
      if (Array.isArray(work)) {
        return DbCall.together(work, { client: this.#session, session }, (tasks) =>
          transact(async (inside) => {
            const results: unknown[] = [];
            for (const task of tasks) results.push(await task.run(inside));
            return results;
          }),
        );
      }
      if (typeof work !== "function")
        throw new TypeError("ctx.db.$transaction takes a function, or a list of calls.");
      const callback = work as (tx: Db) => Promise<unknown>;
      return transact((inside) => callback(new Db(() => inside, this.#isUnguarded)));
    }

    #withRights(session: Session): Session {
      return this.#isUnguarded ? session.unguarded() : session;
    }

    get #caller(): Caller {
      const call: Caller["call"] = (prepare, model, Call = DbCall) => {
        let prepared: Task["run"];
        try {
          prepared = prepare();
        } catch (error) {
          prepared = () => {
            throw error;
          };
        }
        const run = async (session: Session): Promise<unknown> => {
          try {
            return await prepared(this.#withRights(session));
          } catch (error) {
            throw explainError(error, strictDb, model);
          }
        };
        return new Call({ client: this.#session, session: this.#session(), run }, strictDb);
      };
      return { closedFields, call };
    }

    static {
      for (const [method, prepare] of Object.entries(rawOperations)) {
        Object.defineProperty(this.prototype, method, {
          writable: true,
          configurable: true,
          value(this: Db, query: unknown, ...values: unknown[]) {
            const db = this[SELF]();
            return db.#caller.call(() => {
              if (db.#isUnguarded) return prepare(query, values);
              throw new TypeError(`No policy can guard SQL: use ctx.db.$unguarded.${method}.`);
            });
          },
        });
      }
      for (const model of datamodel.models.values()) {
        Object.defineProperty(this.prototype, delegateName(model), {
          get(this: Db) {
            return Object.assign(createDelegate(model, this[SELF]().#caller), treeMethods(model), {
              matching: (text: unknown) => ({ [SEARCH_KEY]: text ?? null }),
            });
          },
        });
      }
    }
  }
  return (session) => new Db(session);
}

/** The session checks their values. */
function parseOptions(given: unknown): TransactionOptions {
  const options = copyArgs(given);
  checkArgs(options, ["timeout", "maxWait", "isolationLevel"]);
  const { timeout, maxWait, isolationLevel } = options;
  return { timeoutMs: timeout, maxWaitMs: maxWait, isolationLevel } as TransactionOptions;
}
