import type { Config } from "../config/parseConfig.ts";
import { IDENTITY } from "../credentials/Caller.ts";
import { GatewayError } from "../errors/GatewayError.ts";
import { type AddressReader, addressReader } from "../rateLimit/addressReader.ts";
import { holderOf } from "../rateLimit/holderOf.ts";
import type { StreamContext } from "./answerEvent.ts";

/** Counts the open streams of each key, user or address, as every write may cost each a query. */
export class StreamQuota {
  readonly #max: number;
  readonly #addressOf: AddressReader;
  readonly #counts = new Map<string, number>();

  constructor(config: Config) {
    this.#max = config.limits.maxSubscriptions;
    this.#addressOf = addressReader(config);
  }

  /** Returns the function that gives the place back. */
  take(context: StreamContext): () => void {
    const holder = holderOf(context[IDENTITY].caller.id, this.#addressOf(context.request, context));
    const count = this.#counts.get(holder) ?? 0;
    if (count >= this.#max) {
      const message = `You have reached the limit of ${this.#max} open subscriptions.`;
      throw new GatewayError("RATE_LIMITED", message, {
        limit: "maxSubscriptions",
        http: { status: 429 },
      });
    }
    this.#counts.set(holder, count + 1);
    return () => {
      const left = this.#counts.get(holder)! - 1;
      if (left > 0) this.#counts.set(holder, left);
      else this.#counts.delete(holder);
    };
  }
}
