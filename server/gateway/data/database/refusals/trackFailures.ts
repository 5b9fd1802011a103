import type { SqlDriverAdapterFactory, SqlQuery, Transaction } from "@prisma/driver-adapter-utils";

interface FailedStatement {
  driverError: unknown;
  isWrite?: boolean;
}

/** By the error that the adapter threw. */
const failures = new WeakMap<object, FailedStatement>();

/** What lies behind an error of Prisma's, which holds the adapter's error or is that error. */
export function failedStatementOf(error: unknown): FailedStatement | undefined {
  const { meta } = Object(error) as { meta?: { driverAdapterError?: object } };
  return failures.get(meta?.driverAdapterError ?? (error as object));
}

/**
 * Makes a failed statement end its transaction in the same way on every database, and keeps the
 * driver's error. Prisma's adapters drop most of that: the constraint, the column, the trigger.
 */
export function trackFailures(factory: SqlDriverAdapterFactory): SqlDriverAdapterFactory {
  return {
    provider: factory.provider,
    adapterName: factory.adapterName,
    async connect() {
      const adapter = await factory.connect();
      const start = adapter.startTransaction.bind(adapter);
      adapter.startTransaction = async (isolationLevel) => track(await start(isolationLevel));
      return adapter;
    },
  };
}

function track(transaction: Transaction): Transaction {
  // Each adapter converts its driver's errors in this protected method.
  const converter = transaction as Transaction & { onError(error: unknown): never };
  const convert = converter.onError.bind(converter);
  converter.onError = (driverError) => {
    try {
      return convert(driverError);
    } catch (error) {
      failures.set(error as object, { driverError });
      throw error;
    }
  };

  const query = transaction.queryRaw.bind(transaction);
  const execute = transaction.executeRaw.bind(transaction);
  let first: { error: unknown } | undefined;
  const run = async <T>(raw: SqlQuery, send: (raw: SqlQuery) => Promise<T>): Promise<T> => {
    try {
      // MySQL and SQLite may have rolled back already, and would commit each later statement.
      const isUndoing = /^ROLLBACK( TO SAVEPOINT trellis)?$/.test(raw.sql);
      if (first && !isUndoing) throw first.error;
      const result = await send(raw);
      // The savepoint was still there, and so the transaction is.
      if (isUndoing) first = undefined;
      return result;
    } catch (error) {
      const failure = failures.get(error as object);
      if (failure) failure.isWrite ??= !/^\s*(SELECT|WITH)\b/i.test(raw.sql);
      first ??= { error };
      // SQLite keeps the transaction open after a failed COMMIT, and Prisma takes it for closed.
      if (raw.sql === "COMMIT") await execute({ ...raw, sql: "ROLLBACK" }).catch(() => undefined);
      throw error;
    }
  };
  transaction.queryRaw = (raw) => run(raw, query);
  transaction.executeRaw = (raw) => run(raw, execute);
  return transaction;
}
