const INITIAL_BYTES = 1 << 18;
const [SPACE, QUOTE, BACKSLASH, TILDE] = [32, 34, 92, 126] as const;

/** A template for text. Each entry is an index into a source text, or a character's code negated. */
export type Form = Int8Array;

/** Makes a template. A part is fixed ASCII text, or a range of the source, its end excluded. */
export function formOf(...parts: (string | [from: number, to: number])[]): Form {
  return Int8Array.from(
    parts.flatMap((part) =>
      typeof part === "string"
        ? Array.from(part, (character) => -character.charCodeAt(0))
        : Array.from({ length: part[1] - part[0] }, (_, index) => part[0] + index),
    ),
  );
}

/** Thrown by a writer that would have to grow past its bound. */
export class WriterFull extends Error {}

/** Gathers JSON text as bytes, which is several times as quick as joining strings. */
export class JsonWriter {
  /** The number of bytes written. Lower it to discard what was written since. */
  length = 0;
  #bytes = Buffer.allocUnsafe(INITIAL_BYTES);
  #maxLength = Infinity;

  /** What has been written, until the next write. */
  get written(): Buffer {
    return this.#bytes.subarray(0, this.length);
  }

  /** Begins a text, for which it will not grow past `maxLength` bytes. */
  start(maxLength: number): void {
    this.clear();
    this.#maxLength = maxLength;
  }

  /** Makes the writer empty, and small again. */
  clear(): void {
    this.length = 0;
    if (this.#bytes.length > 8 * INITIAL_BYTES) this.#bytes = Buffer.allocUnsafe(INITIAL_BYTES);
  }

  /** Text that is JSON as it stands, encoded beforehand. */
  raw(encoded: Uint8Array): void {
    const bytes = this.#room(encoded.length);
    const start = this.length;
    for (let index = 0; index < encoded.length; index++) bytes[start + index] = encoded[index]!;
    this.length = start + encoded.length;
  }

  /** Fills a form with digits from `source`. Hex digits come out in lower case. */
  fill(form: Form, source: string): void {
    const bytes = this.#room(form.length);
    const start = this.length;
    for (let index = 0; index < form.length; index++) {
      const entry = form[index]!;
      bytes[start + index] = entry < 0 ? -entry : source.charCodeAt(entry) | 0x20;
    }
    this.length = start + form.length;
  }

  value(value: unknown): void {
    if (typeof value === "string" && this.#plainString(value)) return;
    if (value === null || typeof value === "boolean" || Number.isInteger(value))
      return this.#ascii(String(value));
    const text = (JSON.stringify(value) as string | undefined) ?? "null";
    this.length += this.#room(Buffer.byteLength(text)).write(text, this.length);
  }

  /** All that was written. The writer is then clear. */
  take(): string {
    const text = this.#bytes.toString("utf8", 0, this.length);
    this.clear();
    return text;
  }

  #ascii(text: string): void {
    const bytes = this.#room(text.length);
    for (let index = 0; index < text.length; index++) bytes[this.length++] = text.charCodeAt(index);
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
    const needed = this.length + count;
    if (needed > this.#bytes.length) {
      if (needed > this.#maxLength) throw new WriterFull();
      const larger = Buffer.allocUnsafe(Math.min(2 * needed, this.#maxLength));
      this.#bytes.copy(larger, 0, 0, this.length);
      this.#bytes = larger;
    }
    return this.#bytes;
  }
}
