const INITIAL_BYTES = 1 << 18;
const [SPACE, QUOTE, BACKSLASH, TILDE] = [32, 34, 92, 126] as const;

/** Gathers JSON text as bytes, which is several times as quick as joining strings. */
export class JsonWriter {
  /** Set it back to take back what was written since. */
  length = 0;
  #bytes = Buffer.allocUnsafe(INITIAL_BYTES);

  /** Part of a text that is ASCII, and is JSON as it stands. */
  ascii(text: string, from = 0, to = text.length): void {
    const bytes = this.#room(to - from);
    let end = this.length;
    for (let index = from; index < to; index++) bytes[end++] = text.charCodeAt(index);
    this.length = end;
  }

  /** Part of a run of hex digits, in lower case. */
  hex(digits: string, from: number, to: number): void {
    const bytes = this.#room(to - from);
    let end = this.length;
    for (let index = from; index < to; index++) bytes[end++] = digits.charCodeAt(index) | 0x20;
    this.length = end;
  }

  value(value: unknown): void {
    if (typeof value === "string" && this.#plainString(value)) return;
    if (Number.isInteger(value)) return this.ascii(String(value));
    const text = (JSON.stringify(value) as string | undefined) ?? "null";
    this.length += this.#room(Buffer.byteLength(text)).write(text, this.length);
  }

  /** All that was written. The writer is then empty, and small again. */
  take(): string {
    const text = this.#bytes.toString("utf8", 0, this.length);
    this.length = 0;
    if (this.#bytes.length > 8 * INITIAL_BYTES) this.#bytes = Buffer.allocUnsafe(INITIAL_BYTES);
    return text;
  }

  /** False, with nothing written, if the text needs an escape or is not ASCII. */
  #plainString(text: string): boolean {
    const bytes = this.#room(text.length + 2);
    let end = this.length;
    bytes[end++] = QUOTE;
    for (let index = 0; index < text.length; index++) {
      const code = text.charCodeAt(index);
      if (code < SPACE || code > TILDE || code === QUOTE || code === BACKSLASH) return false;
      bytes[end++] = code;
    }
    bytes[end++] = QUOTE;
    this.length = end;
    return true;
  }

  #room(count: number): Buffer {
    if (this.length + count > this.#bytes.length) {
      const larger = Buffer.allocUnsafe(2 * (this.length + count));
      this.#bytes.copy(larger, 0, 0, this.length);
      this.#bytes = larger;
    }
    return this.#bytes;
  }
}
