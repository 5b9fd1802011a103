import { randomUUID } from "node:crypto";
import type { Redis } from "ioredis";
import type { FeedParts } from "./ChangeFeed.ts";
import type { Commit } from "./Commit.ts";
import { InstanceTracker, SILENCE_MS } from "./InstanceTracker.ts";
import { decodeMessage, encodeMessage, type Message } from "./messages.ts";

const HEARTBEAT_MS = 1000;
/** Long enough for every instance that is running to have sent a heartbeat. */
const SETTLE_MS = 1500;

/**
 * Carries commits between instances over Redis pub/sub. That can drop messages silently, so each
 * instance numbers its commits and sends heartbeats, which reveals a loss at either end.
 */
export class RedisBroadcast {
  /** Settles once the first attempt to listen has succeeded, failed or taken too long. */
  readonly started: Promise<void>;
  readonly #id = randomUUID();
  readonly #parts: FeedParts & { redis: Redis };
  readonly #deliver: (commit: Commit) => void;
  readonly #channel: string;
  readonly #subscriber: Redis;
  readonly #instances = new InstanceTracker();
  readonly #heartbeat: NodeJS.Timeout;
  #count = 0;
  /** When `isCurrent` may become true. Infinity while the subscriber is not connected. */
  #currentFrom = Infinity;
  #joiningUntil = 0;
  #onStarted: (() => void) | undefined;

  constructor(parts: FeedParts & { redis: Redis }, deliver: (commit: Commit) => void) {
    this.#parts = parts;
    this.#deliver = deliver;
    this.started = new Promise((resolve) => (this.#onStarted = resolve));
    // A channel ignores the key prefix and the database number, so its name includes both to keep
    // deployments apart.
    const { keyPrefix = "", db = 0 } = parts.redis.options;
    this.#channel = `${keyPrefix}trellis:changes:${db}`;

    this.#subscriber = parts.redis.duplicate({ lazyConnect: false, autoResubscribe: false });
    this.#subscriber
      .on("error", () => this.#start()) // The first connection logs the outage.
      .on("close", () => (this.#currentFrom = Infinity))
      .on("ready", () => void this.#subscribe())
      .on("message", (_channel, text) => this.#receive(text));
    this.#heartbeat = setInterval(() => this.#beat(), HEARTBEAT_MS).unref();
  }

  get isCurrent(): boolean {
    const instances = this.#instances;
    return (
      performance.now() >= this.#currentFrom && instances.isHeard(this.#id) && instances.areAllHeard
    );
  }

  async publish(commit: Commit): Promise<void> {
    this.#count++;
    const sent = this.#send({ commit });
    // A Redis that hangs must not hold up every write.
    if (this.#instances.isHeard(this.#id)) await sent;
  }

  async close(): Promise<void> {
    this.#start();
    clearInterval(this.#heartbeat);
    this.#subscriber.disconnect();
    await this.#send({ isLeaving: true });
  }

  async #subscribe(): Promise<void> {
    try {
      await this.#subscriber.subscribe(this.#channel);
    } catch (error) {
      this.#parts.logger.warn({ err: error }, "Redis did not take the subscription to changes.");
      return;
    }
    this.#currentFrom = performance.now() + SETTLE_MS;
    if (this.#onStarted) this.#joiningUntil = performance.now() + SILENCE_MS;
    this.#start();
    // Another instance may have started, written and stopped while this one was not subscribed.
    this.#reportGap({ areRowsLost: false });
    await this.#send({});
  }

  #start(): void {
    this.#onStarted?.();
    this.#onStarted = undefined;
  }

  #beat(): void {
    this.#start();
    void this.#send({});
    const hasLostInstance = this.#instances.forgetDead();
    // While commits may be getting lost, live queries run again at each heartbeat.
    if (hasLostInstance || !this.isCurrent) this.#reportGap({ areRowsLost: false });
    if (this.#subscriber.status !== "ready") return;
    if (this.#currentFrom === Infinity) void this.#subscribe();
    // A connection that died without closing would otherwise be waited on for ever.
    else if (!this.#instances.isHeard(this.#id))
      this.#subscriber.ping().catch(() => this.#subscriber.stream.destroy());
  }

  async #send(content: Pick<Message, "commit" | "isLeaving">): Promise<void> {
    const text = encodeMessage({ from: this.#id, count: this.#count, ...content });
    // If this message is lost, the count in the next one reveals the gap.
    await this.#parts.redis.publish(this.#channel, text).catch(() => undefined);
  }

  #receive(text: string): void {
    let message: Message;
    try {
      message = decodeMessage(text, this.#parts.datamodel);
    } catch {
      this.#parts.logger.warn({ channel: this.#channel }, "A message on Redis was not understood.");
      return this.#reportGap({ areRowsLost: true });
    }
    const hasGap = this.#instances.hear(message, performance.now() < this.#joiningUntil);
    if (message.from === this.#id) return;
    if (hasGap) this.#reportGap({ areRowsLost: true });
    if (message.commit) this.#deliver(message.commit);
  }

  /** Treats every model as changed, because some commits may have been missed. */
  #reportGap({ areRowsLost }: { areRowsLost: boolean }): void {
    const models = new Set(this.#parts.datamodel.models.values());
    this.#deliver({ models, rows: [], incomplete: areRowsLost ? models : new Set() });
  }
}
