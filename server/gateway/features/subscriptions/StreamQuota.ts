import type { DocumentNode } from "graphql";
import { documentBytes } from "../../data/memory/HeapEstimate.ts";
import { GatewayError } from "../../errors/GatewayError.ts";
import { unavailable } from "../../errors/unavailable.ts";
import type { Limits } from "../../model/config/limits.ts";
import type { AddressReader } from "../../pipeline/request/addressReader.ts";
import { IDENTITY } from "../../pipeline/request/Caller.ts";
import { callerOrAddress } from "../../pipeline/request/callerOrAddress.ts";
import type { StreamContext } from "./answerEvent.ts";

/** What an idle stream takes, with its request, its context and its connection. */
const STREAM_BYTES = 40_000;

/** One open stream's part of the quota. */
export interface StreamSlot {
  /** Sets how many extra bytes the stream holds. Returns false if they do not fit. */
  mayHold: (bytes: number) => boolean;
  giveBack(): void;
}

/**
 * Limits open subscriptions. It counts those of each API key, user or address, since every write
 * may cost each stream a query. It also bounds their total, and the memory that they hold between
 * events.
 */
export class StreamQuota {
  readonly #limits: Limits;
  readonly #maxBytes: number;
  readonly #addressOf: AddressReader;
  readonly #byOwner = new Map<string, number>();
  /** Streams share a document that was in the cache, so it counts once. */
  readonly #byDocument = new Map<DocumentNode, number>();
  #total = 0;
  #bytes = 0;

  constructor(limits: Limits, maxBytes: number, addressOf: AddressReader) {
    this.#limits = limits;
    this.#maxBytes = maxBytes;
    this.#addressOf = addressOf;
  }

  /** @param inputBytes What its request's body and variables take. */
  take(context: StreamContext, document: DocumentNode, inputBytes: number): StreamSlot {
    const { maxSubscriptions, maxTotalSubscriptions, maxTokens } = this.#limits;
    const owner = callerOrAddress(
      context[IDENTITY].caller.id,
      this.#addressOf(context.request, context),
    );
    if ((this.#byOwner.get(owner) ?? 0) >= maxSubscriptions) {
      const message = `You have reached the limit of ${maxSubscriptions} open subscriptions.`;
      throw new GatewayError("RATE_LIMITED", message, {
        limit: "maxSubscriptions",
        http: { status: 429 },
      });
    }
    const own = STREAM_BYTES + inputBytes;
    const shared = documentBytes(document.loc?.source.body ?? "", maxTokens);
    const needed = own + (this.#byDocument.has(document) ? 0 : shared);
    if (this.#total >= maxTotalSubscriptions || this.#bytes + needed > this.#maxBytes) {
      throw unavailable("The server has no room for another subscription. Try again shortly.", {
        limit: "maxTotalSubscriptions",
      });
    }
    this.#total++;
    this.#bytes += needed;
    adjust(this.#byOwner, owner, 1);
    adjust(this.#byDocument, document, 1);

    let extra: number | undefined = 0;
    return {
      mayHold: (bytes) => {
        if (extra === undefined) return false;
        if (bytes > extra && this.#bytes + bytes - extra > this.#maxBytes) return false;
        this.#bytes += bytes - extra;
        extra = bytes;
        return true;
      },
      giveBack: () => {
        adjust(this.#byOwner, owner, -1);
        adjust(this.#byDocument, document, -1);
        this.#total--;
        this.#bytes -= own + extra! + (this.#byDocument.has(document) ? 0 : shared);
        extra = undefined;
      },
    };
  }
}

function adjust<Key>(counts: Map<Key, number>, key: Key, change: number): void {
  const count = (counts.get(key) ?? 0) + change;
  if (count > 0) counts.set(key, count);
  else counts.delete(key);
}
