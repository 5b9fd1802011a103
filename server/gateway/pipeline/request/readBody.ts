import type { RequestMemory } from "../../data/memory/RequestMemory.ts";
import { GatewayError } from "../../errors/GatewayError.ts";

/**
 * How much is read before memory is reserved for the rest, so that a Content-Length alone reserves
 * nothing.
 */
const FIRST_BYTES = 100_000;

/**
 * Reads a request's whole body, or returns undefined as soon as it is over `maxBytes`. A large body
 * waits for memory from the budget, and is then aborted if the client stalls.
 */
export async function readBody(
  { body, headers }: Request,
  maxBytes: number,
  memory: RequestMemory,
): Promise<Buffer<ArrayBuffer> | undefined> {
  const declared = Number(headers.get("content-length"));
  const { transfers } = memory.budget;
  // One buffer, as each chunk is an object, and a client can send a byte at a time.
  let bytes = Buffer.allocUnsafe(Math.min(declared || FIRST_BYTES, FIRST_BYTES));
  let size = 0;
  let fail: (error: unknown) => void;
  const transfer = { countedBytes: () => memory.countedBytes, cut: () => fail(tooSlow()) };
  // Not `for await`: leaving that loop cancels the stream, which closes the socket before the error
  // is sent.
  const reader = body?.getReader();
  const nextChunk = (): Promise<Uint8Array | undefined> =>
    new Promise((resolve, reject) => {
      fail = reject;
      reader!.read().then(({ value }) => resolve(value), reject);
    });

  try {
    for (let chunk = reader && (await nextChunk()); chunk; chunk = await nextChunk()) {
      const end = size + chunk.byteLength;
      if (end > maxBytes) return undefined;
      if (end > bytes.length) {
        // A plug-in may have unpacked a body, which is then longer than it was said to be.
        const room = end <= declared ? Math.min(declared, maxBytes) : maxBytes;
        transfers.forget(transfer);
        await memory.takeForInput(room);
        transfers.watch(transfer);
        const larger = Buffer.allocUnsafe(room);
        bytes.copy(larger, 0, 0, size);
        bytes = larger;
      }
      bytes.set(chunk, size);
      size = end;
      transfers.moved(transfer, chunk.byteLength);
    }
    return bytes.subarray(0, size);
  } finally {
    transfers.forget(transfer);
  }
}

function tooSlow(): GatewayError {
  return new GatewayError("BAD_REQUEST", "The request's body came too slowly.", {
    http: { status: 408, headers: { connection: "close" } },
  });
}
