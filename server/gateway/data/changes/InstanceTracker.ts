import type { Message } from "./messages.ts";

/** An instance that has said nothing for this long may be writing unheard. */
export const SILENCE_MS = 3000;
/** After this long it is taken for dead, as a killed one never says that it is leaving. */
export const FORGET_MS = 60_000;

/** What this instance has heard of each instance, itself included. */
export class InstanceTracker {
  readonly #heard = new Map<string, { count: number; at: number }>();

  /**
   * Returns whether any of the sender's commits were lost before this message.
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

  /** Returns whether there were any. Their last commits may never have been announced. */
  forgetDead(): boolean {
    const { size } = this.#heard;
    for (const [id, { at }] of this.#heard)
      if (performance.now() - at > FORGET_MS) this.#heard.delete(id);
    return this.#heard.size < size;
  }
}
