import { setImmediate } from "node:timers/promises";
import { guard } from "../../model/guard/guard.ts";
import type { Access } from "../../model/guard/guardFilter.ts";
import { Rights } from "../../model/policy/Rights.ts";
import type { Query, Reading, Row } from "../../model/tree/Query.ts";
import type { Cell } from "../../model/tree/values/cells.ts";
import type { ChangeRecorder } from "../changes/ChangeRecorder.ts";
import type { ReadSet } from "../changes/ReadSet.ts";
import type { WriteFlags } from "../changes/WriteFlags.ts";
import type { Store } from "../store/Store.ts";
import type { Transaction } from "../store/Transaction.ts";
import { checkTransactionOptions, type TransactionOptions } from "../store/TransactionOptions.ts";
import { Writer } from "../write/steps/Writer.ts";
import type { CapturedChange } from "../write/tables/ChangeCapture.ts";
import type { HistoryEntry } from "../write/tables/WriteHistory.ts";
import { type HookCall, hookCalls } from "./hookCalls.ts";
import { HookChain } from "./HookChain.ts";
import { type Batch, type KeyLoader, keyLoader } from "./keyLoader.ts";
import { WriteQueue } from "./WriteQueue.ts";

/** What all the sessions of one viewer in one context share. */
export interface SessionOrigin {
  store: Store;
  /** The viewer's own, which a hook gets even for an unguarded write. */
  rights: Rights;
  /** Makes a hook's context, whose `db` uses this session. */
  hookContextFor(session: Session): object;
}

/** What a session may have that differs from the one that it was made from. */
interface SessionState {
  rights: Rights;
  tracked: Tracked;
  isForResponse: boolean;
  open?: OpenTransaction | undefined;
  /** Where its writes wait their turn, in a transaction. */
  queue?: WriteQueue | undefined;
  /** For a hook's session: the hooks that led to it. */
  chain?: HookChain | undefined;
  /** For the session of an `onWrite` hook: where it notes what it writes. */
  written?: HistoryEntry[] | undefined;
}

interface OpenTransaction {
  transaction: Transaction;
  recorder: ChangeRecorder | undefined;
  /** What its `afterCommit` hooks will get. */
  changes: CapturedChange[];
  hasWritten?: boolean;
  /** The first write that failed. It may be half done, so the transaction must not commit. */
  failure?: { error: unknown };
}

/** One try at a write. */
export interface WriteAttempt {
  /** Whether an earlier one lost a race with another transaction. */
  isRetry: boolean;
  /** Set as its first `onWrite` hook is called. */
  hasRunHooks?: boolean;
}

/** Reads a write's result, once its hooks have run and have written `byHooks`. */
export type Finish<T, R> = (
  written: T,
  session: Session,
  byHooks: readonly HistoryEntry[],
) => R | Promise<R>;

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
  readonly #origin: SessionOrigin;
  readonly #state: SessionState;
  readonly #loaders = new Map<unknown, KeyLoader>();
  #forResolvers: Session | undefined;

  constructor(
    origin: SessionOrigin,
    state: SessionState = { rights: origin.rights, tracked: {}, isForResponse: true },
  ) {
    this.store = origin.store;
    this.rights = state.rights;
    this.tracked = state.tracked;
    this.#origin = origin;
    this.#state = state;
  }

  get isInTransaction(): boolean {
    return this.#state.open !== undefined;
  }

  async read<T>({ node, decode }: Reading<Query, T>, access: Access): Promise<T> {
    const query = guard(node, access, this.rights);
    this.tracked.reads?.add(query);
    const { open, isForResponse } = this.#state;
    return decode(await (open?.transaction ?? this.store).run(query, { isForResponse }));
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
   * Runs `work` in a transaction, and after the commit announces its changes and runs their hooks.
   * A session that is already in a transaction uses that one, with its times.
   */
  async transaction<T>(
    work: (session: Session, transaction: Transaction) => Promise<T>,
    options: TransactionOptions = {},
  ): Promise<T> {
    checkTransactionOptions(options);
    const { open } = this.#state;
    if (open) {
      try {
        open.transaction.requireLevel(options);
        return await work(this, open.transaction);
      } catch (error) {
        open.failure ??= { error };
        throw error;
      }
    }
    const { store, tracked } = this;
    const recorder = store.changes.newRecorder();
    const changes: CapturedChange[] = [];
    let isCommitting = false;
    let release: (() => void) | undefined;
    try {
      const result = await store.transaction(async (transaction) => {
        const opened: OpenTransaction = { transaction, recorder, changes };
        const queue = new WriteQueue((error) => (opened.failure ??= { error }));
        const result = await work(this.#with({ open: opened, queue }), transaction);
        await queue.close();
        if (opened.failure) throw opened.failure.error;
        isCommitting = true;
        if (changes.length > 0) release = store.hooks.hold();
        if (opened.hasWritten) store.meter?.noteCommit();
        if (tracked.writes?.hasWritten) tracked.writes.hasCommitted = true;
        return result;
      }, options);
      if (recorder) await store.changes.announce(recorder);
      if (changes.length > 0) await this.#runAfterCommit(changes);
      return result;
    } catch (error) {
      if (recorder && isCommitting) await store.changes.announceUncertain(recorder);
      throw error;
    } finally {
      release?.();
    }
  }

  /** Runs plain SQL, of which nothing is known but whether it may write. */
  runSql<T>(run: (transaction: Transaction) => Promise<T>, mayWrite: boolean): Promise<T> {
    const { reads, writes } = this.tracked;
    if (reads) reads.isUnbounded = true;
    if (writes) writes.hasWritten ||= mayWrite;
    return this.transaction((session, transaction) => {
      const { open, queue } = session.#state;
      open!.hasWritten ||= mayWrite;
      if (mayWrite) open!.recorder?.ranSql();
      return queue!.run(() => run(transaction));
    });
  }

  /**
   * Runs `write`, checks the rows that it wrote, runs their `onWrite` hooks, and hands its result to
   * `finish` to be read.
   */
  write<T, R>(
    write: (writer: Writer, session: Session) => Promise<T>,
    finish: Finish<T, R>,
    attempt: WriteAttempt,
  ): Promise<R> {
    if (this.tracked.writes) this.tracked.writes.hasWritten = true;
    const hooked = this.store.hooks.models;
    return this.transaction(async (session, transaction) => {
      const { open, queue, chain, written } = session.#state;
      open!.hasWritten = true;
      return queue!.run(async () => {
        const writer = new Writer(transaction, this.rights, hooked, attempt.isRetry);
        const result = await write(writer, session);
        await writer.verify();
        const { history, capture } = writer;
        if (open!.recorder) history.copyTo(open!.recorder);
        if (capture.changes.length > 0) chain?.requireRoom();
        for (const change of capture.changes)
          if (hooked.get(change.model)!.afterCommit) open!.changes.push(change);

        const byHooks: HistoryEntry[] = [];
        for (const call of hookCalls("onWrite", capture.changes, hooked)) {
          attempt.hasRunHooks = true;
          await session.#runOnWrite(call, byHooks);
        }
        if (written) for (const entry of [...history.entries, ...byHooks]) written.push(entry);
        return finish(result, session, byHooks);
      });
    });
  }

  /**
   * The session for `ctx.db`. A resolver may send little of what it reads, so its reads are limited
   * by memory only, and not by the size of an answer.
   */
  forResolvers(): Session {
    return (this.#forResolvers ??= this.#with({ isForResponse: false }));
  }

  /** The same session with no policy applied. */
  unguarded(): Session {
    const { policies, viewer } = this.rights;
    const rights = new Rights(policies, viewer, { isUnguarded: true });
    return this.#with({ rights });
  }

  /** The same session, recording what it reads and writes in `tracked`. */
  tracking(tracked: Tracked): Session {
    return this.#with({ tracked });
  }

  /** Calls a hook from inside a write, and waits for the writes that it has begun. */
  async #runOnWrite(call: HookCall, written: HistoryEntry[]): Promise<void> {
    const { open, queue: outer } = this.#state;
    const throwFailure = (): void => {
      if (open!.failure) throw open!.failure.error;
    };
    // No hook hears of a write whose transaction is already bound to be rolled back.
    throwFailure();
    const queue = outer!.nested();
    try {
      await this.#callHook(call, { queue, written });
    } finally {
      // A write that the hook has not awaited, as in a `forEach`, takes a few ticks to be queued.
      await setImmediate();
      await queue.close();
    }
    throwFailure();
  }

  /** Never rejects. */
  async #runAfterCommit(changes: readonly CapturedChange[]): Promise<void> {
    const { hooks, requestId } = this.store;
    for (const call of hookCalls("afterCommit", changes, hooks.models)) {
      try {
        await this.#callHook(call, {});
      } catch (error) {
        hooks.logFailure(call.model, error, requestId);
      }
    }
  }

  #callHook(call: HookCall, state: Partial<SessionState>): unknown {
    const chain = HookChain.after(this.#state.chain, call.model);
    const session = this.#with({ ...state, rights: this.#origin.rights, chain });
    return call.run(this.#origin.hookContextFor(session));
  }

  #with(changed: Partial<SessionState>): Session {
    return new Session(this.#origin, { ...this.#state, ...changed });
  }
}
