import { Readable } from "node:stream";
import type { RequestMemory } from "../../data/memory/RequestMemory.ts";
import type { Transfer } from "../../data/memory/Transfers.ts";

const SLICE_BYTES = 64 * 1024;

/** Where a body's chunks come from, as a stream's reader gives them. */
export interface ChunkSource {
  read(): Promise<{ done?: boolean; value?: Uint8Array | undefined }>;
  cancel(): Promise<unknown>;
}

/**
 * A response's body, which counts against the memory budget until it has been sent. It is sent in
 * slices, since one large write would not tell a slow client from one that has stopped.
 */
export class OutgoingBody extends Readable implements Transfer {
  readonly #source: ChunkSource;
  readonly #memory: RequestMemory;
  #chunk: Uint8Array | undefined;
  #sent = 0;

  /** @param first A chunk that is in memory already, and goes before the source's. */
  constructor(source: ChunkSource, memory: RequestMemory, first?: Uint8Array) {
    super();
    this.#source = source;
    this.#memory = memory;
    // Whoever reads it sees the error as well. If no one does, it must not end the process.
    this.on("error", () => undefined);
    this.#hold(first);
    memory.budget.transfers.watch(this);
  }

  countedBytes(): number {
    return this.#memory.countedBytes;
  }

  cut(): void {
    this.destroy(new Error("The client read the response too slowly."));
  }

  override _read(): void {
    if (this.#chunk) return this.#pushSlice(this.#chunk);
    this.#memory.budget.transfers.forget(this);
    this.#source.read().then(
      ({ done, value }) => {
        if (this.destroyed) return;
        this.#memory.budget.transfers.watch(this);
        if (done) return void this.push(null);
        this.#hold(value);
        this._read();
      },
      (error: Error) => this.destroy(error),
    );
  }

  override _destroy(error: Error | null, done: (error: Error | null) => void): void {
    this.#memory.budget.transfers.forget(this);
    this.#hold(undefined);
    this.#source.cancel().catch(() => undefined);
    done(error);
  }

  #pushSlice(chunk: Uint8Array): void {
    // A copy, as a view that is stuck in the socket would keep the whole chunk.
    const slice = Buffer.from(chunk.subarray(this.#sent, (this.#sent += SLICE_BYTES)));
    this.#memory.budget.transfers.moved(this, slice.length);
    if (this.#sent >= chunk.length) this.#hold(undefined);
    this.push(slice);
  }

  #hold(chunk: Uint8Array | undefined): void {
    const change = (chunk?.length ?? 0) - (this.#chunk?.length ?? 0);
    this.#chunk = chunk?.length ? chunk : undefined;
    this.#sent = 0;
    this.#memory.budget.add(this.#memory, change);
  }
}
