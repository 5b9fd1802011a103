import type { Message } from "./messages.ts";

/** After this long without a message from an instance, its commits may be getting lost. */
export const SILENCE_MS = 3000;
/** After this long an instance is presumed dead. A killed process sends no leaving message. */
export const FORGET_MS = 60_000;

/**
 * Tracks the last message from each instance, this one included, to detect lost commits and
 * instances that have gone silent.
 */
export class InstanceTracker {
  readonly #heard = new Map<string, { count: number; at: number }>();

  /**
   * Records a message. Returns whether any of the sender's earlier commits were lost.
   *
   * @param isJoining Whether this instance has just started, so that earlier ones are no loss.
   */
  hear({ from, count, commit, isLeaving }: Message, isJoining: boolean): boolean {
    const before = commit ? count - 1 : count;
    const known = this.#heard.get(from)?.count ?? (isJoining ? before : 0);
    if (isLeaving) this.#heard.delete(from);
    else this.#heard.set(from, { count, at: performance.now() });
    return before !== known;
  }

  isHeard(id: string): boolean {
    return performance.now() - (this.#heard.get(id)?.at ?? -Infinity) < SILENCE_MS;
  }

  get areAllHeard(): boolean {
    for (const id of this.#heard.keys()) if (!this.isHeard(id)) return false;
    return true;
  }

  /**
   * Drops the instances that are presumed dead, and returns whether there were any. Their last
   * commits may never have been published.
   */
  forgetDead(): boolean {
    const { size } = this.#heard;
    for (const [id, { at }] of this.#heard)
      if (performance.now() - at > FORGET_MS) this.#heard.delete(id);
    return this.#heard.size < size;
  }
}
