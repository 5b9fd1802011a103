import type { Writable } from "node:stream";

const INTERVAL_MS = 100;
const MAX_BACKLOG_BYTES = 8_000_000;

/**
 * Batches log lines. It writes at once if the log is quiet, and otherwise ten times a second, so
 * that a busy server does not write for every request. When the reader falls behind, lines are
 * dropped and counted.
 */
export class LogBuffer {
  readonly #stream: Writable;
  #lines: string[] = [];
  #dropped = 0;
  #timer: NodeJS.Timeout | undefined;

  constructor(stream: Writable) {
    this.#stream = stream;
  }

  write(line: string): void {
    this.#lines.push(line);
    if (!this.#timer) this.#tick();
  }

  flush(done?: () => void): void {
    const lines = this.#lines;
    this.#lines = [];
    if (this.#stream.writableLength > MAX_BACKLOG_BYTES) {
      this.#dropped += lines.length;
    } else if (lines.length > 0) {
      const msg = `${this.#dropped} lines were dropped, as the log was not being read.`;
      if (this.#dropped > 0)
        lines.unshift(`${JSON.stringify({ level: 40, time: Date.now(), msg })}\n`);
      this.#dropped = 0;
      this.#stream.write(lines.join(""));
    }
    done?.();
  }

  #tick(): void {
    this.#timer =
      this.#lines.length > 0 ? setTimeout(() => this.#tick(), INTERVAL_MS).unref() : undefined;
    this.flush();
  }
}
