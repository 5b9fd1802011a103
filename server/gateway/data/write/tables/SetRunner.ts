import { GatewayError } from "../../../errors/GatewayError.ts";
import type { Model } from "../../../model/datamodel/Datamodel.ts";
import { chunks } from "../../../model/tree/tuples.ts";
import { Refusal } from "../../database/refusals/Refusal.ts";
import type { Transaction } from "../../store/Transaction.ts";
import { idOf, type StoredRow } from "../values/StoredRow.ts";

/** The items of a set bear on one another, so that they have to be written in their order. */
export class OrderMattersError extends Error {}

export interface Undoable {
  /** Returns a function that puts what the writer remembers back as it is now. */
  savepoint(): () => void;
  isIrreversible(): boolean;
}

/** So few are written one by one, since halves that fail again would cost more. */
const MAX_ONE_BY_ONE = 16;

const ORDER_DEPENDENT_CODES = [
  "UNAUTHORIZED",
  "FORBIDDEN",
  "NOT_FOUND",
  "CONFLICT",
  "VALIDATION_ERROR",
];

/**
 * A list of writes means each in its turn. It is first tried as one set, which takes few statements
 * and may be refused where single steps would pass. Then it is undone, and tried in halves.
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

  /** @param mayLeaveOut Whether an item that fails by itself with this error is to be left out. */
  async run<T, R>(
    items: readonly T[],
    write: (set: readonly T[]) => Promise<R[]>,
    mayLeaveOut?: (item: T, error: unknown) => boolean,
  ): Promise<R[]> {
    if (items.length === 0) return [];
    // If a part of a larger set fails, it is that set which is halved.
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

  /** Two writes of one row come out right only in their order, which a set does not keep. */
  touch(model: Model, rows: readonly StoredRow[]): void {
    const touched = this.#touched;
    for (const row of touched ? rows : []) {
      const id = idOf(model, row);
      if (touched!.has(id)) throw new OrderMattersError();
      touched!.add(id);
    }
  }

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
