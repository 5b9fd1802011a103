import { unavailable } from "../../errors/unavailable.ts";
import { budgetedBytes, type MemoryAccount, type MemoryBudget } from "./MemoryBudget.ts";

const noAddress = (): string => "";

/** The memory that one request has reserved from the `MemoryBudget`. */
export class RequestMemory implements MemoryAccount {
  readonly budget: MemoryBudget;
  readonly #request: Pick<Request, "signal">;
  held = 0;
  /** Gives the client's address. It is called only if requests have to wait. */
  findAddress: () => string = noAddress;
  #address: string | undefined;
  /** What is held for the request's own body, document and variables. */
  #input = 0;

  constructor(budget: MemoryBudget, request: Pick<Request, "signal">) {
    this.budget = budget;
    this.#request = request;
  }

  get address(): string {
    return (this.#address ??= this.findAddress());
  }

  get countedBytes(): number {
    return budgetedBytes(this.held);
  }

  /** Reserves bytes, waiting if need be. It rejects if the client disconnects first. */
  async take(bytes: number, isInTransaction = false): Promise<void> {
    if (this.budget.tryTake(this, bytes, isInTransaction)) return;
    const { signal } = this.#request;
    const leave = (): void => this.budget.cancel(this, unavailable("The client has left."));
    const taking = this.budget.take(this, bytes, isInTransaction);
    if (signal.aborted) leave();
    signal.addEventListener("abort", leave);
    await taking.finally(() => signal.removeEventListener("abort", leave));
  }

  give(bytes: number): void {
    if (bytes !== 0) this.budget.add(this, -bytes);
  }

  /** Takes bytes that are held until `releaseInput`. */
  async takeForInput(bytes: number): Promise<void> {
    await this.take(bytes);
    this.#input += bytes;
  }

  get inputBytes(): number {
    return this.#input;
  }

  releaseInput(): void {
    const bytes = this.#input;
    this.#input = 0;
    this.give(bytes);
  }
}
