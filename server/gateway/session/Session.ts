import type { Store, Transaction } from "../database/Store.ts";
import { guard } from "../guard/guard.ts";
import type { Access } from "../guard/guardFilter.ts";
import { Rights } from "../policy/Rights.ts";
import type { Cell } from "../tree/cells.ts";
import type { Query, Reading, Row } from "../tree/Query.ts";
import { Writer } from "../write/Writer.ts";
import { type Batch, type KeyLoader, keyLoader } from "./keyLoader.ts";

interface OpenTransaction {
  transaction: Transaction;
  /** The first write that failed. It may be half done, so the transaction must not commit. */
  failure?: { error: unknown };
}

/** One viewer's way to the database. Every read passes through the guard here. */
export class Session {
  readonly store: Store;
  readonly rights: Rights;
  readonly #open: OpenTransaction | undefined;
  readonly #loaders = new Map<unknown, KeyLoader>();

  constructor(store: Store, rights: Rights, open?: OpenTransaction) {
    this.store = store;
    this.rights = rights;
    this.#open = open;
  }

  get isInTransaction(): boolean {
    return this.#open !== undefined;
  }

  async read<T>({ node, decode }: Reading<Query, T>, access: Access): Promise<T> {
    return decode(
      await (this.#open?.transaction ?? this.store).run(guard(node, access, this.rights)),
    );
  }

  /** Reads a row by its key. Calls in one tick that give the same `batchId` share one statement. */
  load(batchId: unknown, key: Cell[], describe: () => Batch): Promise<Row | null> {
    let loader = this.#loaders.get(batchId);
    if (!loader) {
      const batch = describe();
      loader = keyLoader(batch, (reading) => this.read(reading, batch.access));
      this.#loaders.set(batchId, loader);
    }
    return loader.load(key);
  }

  /** Joins this session's transaction if it has one. */
  async transaction<T>(
    work: (session: Session, transaction: Transaction) => Promise<T>,
  ): Promise<T> {
    const open = this.#open;
    if (open) {
      try {
        return await work(this, open.transaction);
      } catch (error) {
        open.failure ??= { error };
        throw error;
      }
    }
    return this.store.transaction(async (transaction) => {
      const opened: OpenTransaction = { transaction };
      const result = await work(new Session(this.store, this.rights, opened), transaction);
      if (opened.failure) throw opened.failure.error;
      return result;
    });
  }

  /** Runs `write`, checks the rows that it wrote, and hands its result to `finish` to be read. */
  write<T, R>(
    write: (writer: Writer, session: Session) => Promise<T>,
    finish: (written: T, session: Session) => R | Promise<R>,
  ): Promise<R> {
    return this.transaction(async (session, transaction) => {
      const writer = new Writer(transaction, this.rights, this.store.datamodel.provider);
      const written = await write(writer, session);
      await writer.verify();
      return finish(written, session);
    });
  }

  unguarded(): Session {
    const { policies, viewer } = this.rights;
    return new Session(this.store, new Rights(policies, viewer, { isUnguarded: true }), this.#open);
  }
}
