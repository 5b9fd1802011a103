import { setTimeout as sleep } from "node:timers/promises";
import { vi } from "vitest";
import { PATIENTLY, REQUESTS } from "./sizes.ts";

/** What became of the requests of a load. */
export class Tally {
  outcomes: Record<string, number> = {};
  /** Each distinct error's message and `Retry-After`. */
  refusals = new Set<string>();
  #latencies: number[] = [];

  add({ outcome, error, headers }, latencyMs: number) {
    this.outcomes[outcome] = (this.outcomes[outcome] ?? 0) + 1;
    if (outcome === "ok") this.#latencies.push(latencyMs);
    if (error) this.refusals.add(`${error.message} (Retry-After: ${headers["retry-after"]})`);
  }

  get ok() {
    return this.#latencies.length;
  }

  /** Of the requests that succeeded. */
  latencyMs(quantile: number) {
    const sorted = Float64Array.from(this.#latencies).sort();
    return Math.round(sorted[Math.floor(quantile * (sorted.length - 1))] * 10) / 10;
  }

  toString() {
    const counts = Object.entries(this.outcomes).map(([outcome, count]) => `${count} ${outcome}`);
    return `${counts.join(", ")}; p50 ${this.latencyMs(0.5)} ms, p99 ${this.latencyMs(0.99)} ms`;
  }
}

/** Clients that each send a request when their last is answered, until they are stopped. */
export function closedLoop(clients: number, send) {
  const tally = new Tally();
  let isStopped = false;
  const running = Array.from({ length: clients }, async (_, client) => {
    while (!isStopped) {
      const start = performance.now();
      const answer = await send(client);
      tally.add(answer, performance.now() - start);
      if (answer.outcome !== "ok") await sleep(10);
    }
  });
  return {
    tally,
    /** Waits for some more requests to succeed. */
    goOn(count = REQUESTS) {
      const goal = tally.ok + count;
      return vi.waitUntil(() => tally.ok >= goal, PATIENTLY);
    },
    async stop() {
      isStopped = true;
      await Promise.all(running);
      return tally;
    },
  };
}

/**
 * Sends on a schedule, however the server fares, as the public does. A latency counts from when
 * its request was due, so a generator that falls behind flatters no figure.
 */
export async function openLoop(perSecond: number, seconds: number, send) {
  const tally = new Tally();
  const pending = new Set();
  const start = performance.now();
  for (let sent = 0; sent < perSecond * seconds; sent++) {
    const due = start + (sent * 1000) / perSecond;
    if (due > performance.now()) await sleep(due - performance.now());
    const answered = send().then((answer) => {
      tally.add(answer, Math.max(0, performance.now() - due));
      pending.delete(answered);
    });
    pending.add(answered);
  }
  await Promise.all(pending);
  return tally;
}
