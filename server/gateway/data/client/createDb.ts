import type { Datamodel, Model } from "../../model/datamodel/Datamodel.ts";
import { SEARCH_KEY } from "../../model/tree/search.ts";
import { explainRefusal } from "../session/explainRefusal.ts";
import { noteReader } from "../session/rowOrigin.ts";
import type { Session } from "../session/Session.ts";
import { delegateName } from "../store/createPrismaClient.ts";
import type { Args } from "./checkArgs.ts";
import { findOperations } from "./findOperations.ts";
import { mayWrite } from "./mayWrite.ts";
import { totalOperations } from "./totalOperations.ts";
import { treeMethods } from "./treeMethods.ts";
import { writeOperations } from "./writeOperations.ts";

const READS = Object.entries({ ...findOperations, ...totalOperations });
const OPERATIONS = [...READS, ...Object.entries(writeOperations)];

/**
 * Returns the function that makes a `ctx.db`. It has Prisma Client's interface, but its reads
 * become query trees, since Prisma's own arguments cannot say "as if this value were null".
 * The models are getters on one class, so a request pays only for those that it uses.
 */
export function dbFactory(datamodel: Datamodel): (session: () => Session) => object {
  class Db {
    readonly #session: () => Session;

    constructor(session: () => Session) {
      this.#session = session;
    }

    get $unguarded(): Db {
      return new Db(() => this.#session().unguarded());
    }

    async $transaction(work: (tx: Db) => Promise<unknown>): Promise<unknown> {
      if (typeof work !== "function")
        throw new TypeError("ctx.db.$transaction takes a function, not a list.");
      const session = this.#session();
      return session
        .transaction((inside) => work(new Db(() => inside)))
        .catch(explainRefusal(session));
    }

    $queryRaw(query: TemplateStringsArray, ...values: unknown[]): Promise<unknown> {
      return this.#raw("$queryRaw", query, values);
    }

    $executeRaw(query: TemplateStringsArray, ...values: unknown[]): Promise<unknown> {
      return this.#raw("$executeRaw", query, values);
    }

    async #raw(
      method: "$queryRaw" | "$executeRaw",
      query: TemplateStringsArray,
      values: unknown[],
    ): Promise<unknown> {
      const session = this.#session();
      if (!session.rights.isUnguarded)
        throw new TypeError(`No policy can guard SQL: use ctx.db.$unguarded.${method}.`);
      return session
        .runSql(
          ({ prisma }) => prisma[method](query, ...values),
          method === "$executeRaw" || mayWrite(query),
        )
        .catch(explainRefusal(session));
    }

    static {
      for (const model of datamodel.models.values()) {
        Object.defineProperty(this.prototype, delegateName(model), {
          get(this: Db) {
            return delegate(model, this.#session);
          },
        });
      }
    }
  }
  return (session) => new Db(session);
}

function delegate(model: Model, session: () => Session): object {
  const methods = (model.isView ? READS : OPERATIONS).map(([name, operation]) => {
    const method = async (args: Args = {}): Promise<unknown> => {
      const current = session().forResolvers();
      const result = await operation(current, model, args);
      noteReader(model, result, current.rights);
      return result;
    };
    return [name, method] as const;
  });
  return {
    ...Object.fromEntries(methods),
    ...treeMethods(model),
    matching: (text: unknown) => ({ [SEARCH_KEY]: text ?? null }),
  };
}
