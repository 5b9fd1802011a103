import { guard } from "../../model/guard/guard.ts";
import type { Access } from "../../model/guard/guardFilter.ts";
import { Rights } from "../../model/policy/Rights.ts";
import type { Cell } from "../../model/tree/cells.ts";
import type { Query, Reading, Row } from "../../model/tree/Query.ts";
import type { ChangeRecorder } from "../changes/ChangeRecorder.ts";
import type { ReadSet } from "../changes/ReadSet.ts";
import type { WriteFlags } from "../changes/WriteFlags.ts";
import type { Store } from "../store/Store.ts";
import type { Transaction } from "../store/Transaction.ts";
import { checkTransactionOptions, type TransactionOptions } from "../store/TransactionOptions.ts";
import { Writer } from "../write/steps/Writer.ts";
import { type Batch, type KeyLoader, keyLoader } from "./keyLoader.ts";

interface OpenTransaction {
  transaction: Transaction;
  recorder: ChangeRecorder | undefined;
  hasWritten?: boolean;
  /** Settles when the last write that has begun is over. */
  queue?: Promise<unknown>;
  /** The first write that failed. It may be half done, so the transaction must not commit. */
  failure?: { error: unknown };
}

/** Where a session records what it reads and writes, for a feature that needs to know. */
export interface Tracked {
  reads?: ReadSet;
  writes?: WriteFlags;
}

/**
 * One viewer's access to the database, in or out of a transaction. Every read passes through the
 * guard here.
 */
export class Session {
  readonly store: Store;
  readonly rights: Rights;
  readonly tracked: Tracked;
  readonly #open: OpenTransaction | undefined;
  readonly #loaders = new Map<unknown, KeyLoader>();
  readonly #isForResponse: boolean;
  #forResolvers: Session | undefined;

  constructor(
    store: Store,
    rights: Rights,
    open?: OpenTransaction,
    tracked: Tracked = {},
    isForResponse = true,
  ) {
    this.store = store;
    this.rights = rights;
    this.#open = open;
    this.tracked = tracked;
    this.#isForResponse = isForResponse;
  }

  get isInTransaction(): boolean {
    return this.#open !== undefined;
  }

  async read<T>({ node, decode }: Reading<Query, T>, access: Access): Promise<T> {
    const query = guard(node, access, this.rights);
    this.tracked.reads?.add(query);
    const source = this.#open?.transaction ?? this.store;
    return decode(await source.run(query, { isForResponse: this.#isForResponse }));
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

  /**
   * Runs `work` in a transaction, and announces its changes after the commit. A session that is
   * already in a transaction uses that one, with its times.
   */
  async transaction<T>(
    work: (session: Session, transaction: Transaction) => Promise<T>,
    options: TransactionOptions = {},
  ): Promise<T> {
    checkTransactionOptions(options);
    const open = this.#open;
    if (open) {
      try {
        open.transaction.requireLevel(options);
        return await work(this, open.transaction);
      } catch (error) {
        open.failure ??= { error };
        throw error;
      }
    }
    const { store, rights, tracked } = this;
    const recorder = store.changes.newRecorder();
    let isCommitting = false;
    try {
      const result = await store.transaction(async (transaction) => {
        const opened: OpenTransaction = { transaction, recorder };
        const inside = new Session(store, rights, opened, tracked, this.#isForResponse);
        const result = await work(inside, transaction);
        // A write that was not awaited must not be committed half done.
        for (let last; last !== opened.queue;) await (last = opened.queue);
        if (opened.failure) throw opened.failure.error;
        isCommitting = true;
        if (opened.hasWritten) store.meter?.noteCommit();
        if (tracked.writes?.hasWritten) tracked.writes.hasCommitted = true;
        return result;
      }, options);
      if (recorder) await store.changes.announce(recorder);
      return result;
    } catch (error) {
      if (recorder && isCommitting) await store.changes.announceUncertain(recorder);
      throw error;
    }
  }

  /** Runs plain SQL, of which nothing is known but whether it may write. */
  runSql<T>(run: (transaction: Transaction) => Promise<T>, mayWrite: boolean): Promise<T> {
    const { reads, writes } = this.tracked;
    if (reads) reads.isUnbounded = true;
    if (writes) writes.hasWritten ||= mayWrite;
    return this.transaction((session, transaction) => {
      session.#open!.hasWritten ||= mayWrite;
      if (mayWrite) session.#open!.recorder?.ranSql();
      return session.#enqueue(() => run(transaction));
    });
  }

  /** Runs `write`, checks the rows that it wrote, and hands its result to `finish` to be read. */
  write<T, R>(
    write: (writer: Writer, session: Session) => Promise<T>,
    finish: (written: T, session: Session) => R | Promise<R>,
    isRetry = false,
  ): Promise<R> {
    if (this.tracked.writes) this.tracked.writes.hasWritten = true;
    return this.transaction(async (session, transaction) => {
      session.#open!.hasWritten = true;
      return session.#enqueue(async () => {
        const writer = new Writer(transaction, this.rights, isRetry);
        const written = await write(writer, session);
        await writer.verify();
        const { recorder } = session.#open!;
        if (recorder) writer.history.copyTo(recorder);
        return finish(written, session);
      });
    });
  }

  /**
   * Runs `work` after the transaction's earlier writes. If a resolver's writes overlapped, one
   * could depend on another's unchecked row, or be rolled back to the other's savepoint.
   */
  #enqueue<T>(work: () => Promise<T>): Promise<T> {
    const open = this.#open!;
    const result = (open.queue ?? Promise.resolve()).then(work);
    open.queue = result.catch((error: unknown) => (open.failure ??= { error }));
    return result;
  }

  /**
   * The session for `ctx.db`. A resolver may send little of what it reads, so its reads are limited
   * by memory only, and not by the size of an answer.
   */
  forResolvers(): Session {
    const { store, rights, tracked } = this;
    return (this.#forResolvers ??= new Session(store, rights, this.#open, tracked, false));
  }

  /** The same session with no policy applied. */
  unguarded(): Session {
    const { policies, viewer } = this.rights;
    const rights = new Rights(policies, viewer, { isUnguarded: true });
    return new Session(this.store, rights, this.#open, this.tracked, this.#isForResponse);
  }

  /** The same session, recording what it reads and writes in `tracked`. */
  tracking(tracked: Tracked): Session {
    return new Session(this.store, this.rights, this.#open, tracked, this.#isForResponse);
  }
}
