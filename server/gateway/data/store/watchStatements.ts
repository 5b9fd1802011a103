import { AsyncLocalStorage } from "node:async_hooks";
import type { SqlDriverAdapterFactory, Transaction } from "@prisma/driver-adapter-utils";

export type Role = "primary" | "replica";

/** Called with a statement's text, never its values, as it starts. Its result is called at the end. */
export type StatementWatcher = (sql: string, role: Role) => (error?: unknown) => void;

export async function watched<T>(
  watch: StatementWatcher,
  sql: string,
  role: Role,
  run: () => Promise<T>,
): Promise<T> {
  const end = watch(sql, role);
  try {
    const result = await run();
    end();
    return result;
  } catch (error) {
    end(error);
    throw error;
  }
}

/**
 * Prisma passes nothing of ours to its adapter, so this is how a transaction finds its watcher.
 * It costs nothing until it is first entered, which only tracing and `trellis dev` do.
 */
export const transactionWatcher = new AsyncLocalStorage<StatementWatcher>();

/** Shows the statements that Prisma Client runs in a transaction to that transaction's watcher. */
export function watchStatements(factory: SqlDriverAdapterFactory): SqlDriverAdapterFactory {
  return {
    provider: factory.provider,
    adapterName: factory.adapterName,
    async connect() {
      const adapter = await factory.connect();
      const start = adapter.startTransaction.bind(adapter);
      adapter.startTransaction = (isolationLevel) => {
        const watch = transactionWatcher.getStore();
        const starting = start(isolationLevel);
        return watch ? starting.then((transaction) => spyOn(transaction, watch)) : starting;
      };
      return adapter;
    },
  };
}

function spyOn(transaction: Transaction, watch: StatementWatcher): Transaction {
  const query = transaction.queryRaw.bind(transaction);
  const execute = transaction.executeRaw.bind(transaction);
  transaction.queryRaw = (raw) => watched(watch, raw.sql, "primary", () => query(raw));
  transaction.executeRaw = (raw) => watched(watch, raw.sql, "primary", () => execute(raw));
  return transaction;
}
