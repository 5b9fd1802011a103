import { GatewayError } from "../../../errors/GatewayError.ts";
import type { Model } from "../../../model/datamodel/Datamodel.ts";
import { chunks } from "../../../model/tree/values/tuples.ts";
import { Refusal } from "../../database/refusals/Refusal.ts";
import type { Transaction } from "../../store/Transaction.ts";
import { idOf, type StoredRow } from "../values/StoredRow.ts";

/**
 * Thrown when the items of a set depend on one another, and so must be written in their order.
 * `SetRunner` catches it.
 */
export class OrderMattersError extends Error {}

/** The writer's state in memory, which must be rolled back along with the database. */
export interface Undoable {
  /** Returns a function that restores the state as it is now. */
  savepoint(): () => void;
  isIrreversible(): boolean;
}

/**
 * A failed set of up to this size is retried item by item, since halves that fail again would cost
 * more.
 */
const MAX_ONE_BY_ONE = 16;

const ORDER_DEPENDENT_CODES = [
  "UNAUTHORIZED",
  "FORBIDDEN",
  "NOT_FOUND",
  "CONFLICT",
  "VALIDATION_ERROR",
];

/**
 * Runs a list of writes in few statements, with the result that they would have one by one. The
 * whole list is first tried as one set, under a savepoint. A set may be refused where its items
 * would pass in order, so it is then rolled back and tried in halves.
 */
export class SetRunner {
  readonly #transaction: Transaction;
  readonly #state: Undoable;
  /** While a set is being tried: the rows that it has updated or deleted, by `idOf`. */
  #touched: Set<string> | undefined;

  constructor(transaction: Transaction, state: Undoable) {
    this.#transaction = transaction;
    this.#state = state;
  }

  /**
   * Calls `write` with the items, or else with parts of them, and joins its results.
   *
   * @param mayLeaveOut Whether to skip an item that fails by itself with this error.
   */
  async run<T, R>(
    items: readonly T[],
    write: (set: readonly T[]) => Promise<R[]>,
    mayLeaveOut?: (item: T, error: unknown) => boolean,
  ): Promise<R[]> {
    if (items.length === 0) return [];
    // Inside another set there is no savepoint: on a failure, the outer set is halved.
    if (this.#touched || (items.length === 1 && !mayLeaveOut)) return write(items);
    if (items.length === 1) {
      const isLeftOut = (error: unknown): boolean => mayLeaveOut!(items[0]!, error);
      return (await this.#try(() => write(items), isLeftOut)) ?? [];
    }
    const results = await this.#try(() => write(items), mayPassInOrder);
    if (results) return results;
    const parts: R[][] = [];
    const size = items.length > MAX_ONE_BY_ONE ? Math.ceil(items.length / 2) : 1;
    for (const part of chunks(items, size)) parts.push(await this.run(part, write, mayLeaveOut));
    return parts.flat();
  }

  /**
   * Notes rows that the current set writes, and throws at a second write to one of them. Two such
   * writes must keep their order, which a set does not.
   */
  touch(model: Model, rows: readonly StoredRow[]): void {
    const touched = this.#touched;
    for (const row of touched ? rows : []) {
      const id = idOf(model, row);
      if (touched!.has(id)) throw new OrderMattersError();
      touched!.add(id);
    }
  }

  /** Runs `write` under a savepoint. Undefined if it was rolled back. */
  async #try<R>(
    write: () => Promise<R>,
    isUndone: (error: unknown) => boolean,
  ): Promise<R | undefined> {
    const restore = this.#state.savepoint();
    this.#touched = new Set();
    const result = await this.#transaction
      .tentatively(write, (error) => isUndone(error) && !this.#state.isIrreversible())
      .finally(() => (this.#touched = undefined));
    if (result === undefined) restore();
    return result;
  }
}

function mayPassInOrder(error: unknown): boolean {
  if (error instanceof Refusal && error.grounds.cause === "collision") return false;
  return (
    error instanceof OrderMattersError ||
    (error instanceof GatewayError && ORDER_DEPENDENT_CODES.includes(error.code))
  );
}
