import { GatewayError } from "../../../errors/GatewayError.ts";

/** The cost of an operation as it runs: the estimate, and the rows that no estimate could know. */
export class RunningCost {
  readonly #estimate: number;
  readonly #maxCost: number;
  #added = 0;

  constructor(estimate: number, maxCost: number) {
    this.#estimate = estimate;
    this.#maxCost = maxCost;
  }

  get added(): number {
    return this.#added;
  }

  /**
   * Returns a callback for a bulk write to report how many rows it matched. A retried write calls
   * it again, and only the last call counts.
   */
  perMatch(nestedRows: number): (matched: number) => void {
    let charged = 0;
    return (matched) => {
      const rows = matched * nestedRows;
      const added = this.#added - charged + rows;
      if (rows > 0 && this.#estimate + added > this.#maxCost) {
        // This error sets no HTTP status, since earlier mutations of the operation have already
        // run.
        throw new GatewayError(
          "BAD_REQUEST",
          `With ${nestedRows} nested rows for each of ${matched} matched, the operation would reach ${this.#estimate + added} rows, over the limit of ${this.#maxCost}. Match fewer rows at once.`,
          { limit: "maxCost" },
        );
      }
      this.#added = added;
      charged = rows;
    };
  }
}

export const RUNNING_COST = Symbol("running cost");

export interface CostedContext {
  [RUNNING_COST]?: RunningCost;
}

/** Undefined where the schema is run without the gateway's plug-ins. */
export function runningCostOf(context: object): RunningCost | undefined {
  return (context as CostedContext)[RUNNING_COST];
}
