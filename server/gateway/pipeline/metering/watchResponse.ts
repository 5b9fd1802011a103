import type { FetchAPI } from "graphql-yoga";
import type { ResponseMeter } from "../../data/memory/ResponseMeter.ts";
import { type ChunkSource, OutgoingBody } from "./OutgoingBody.ts";

/** A response up to this size is left to the socket, which takes it in one write. */
const MAX_UNWATCHED_BYTES = 256_000;
const STREAMED = /^(text\/event-stream|multipart\/mixed)/;

const NO_MORE: ChunkSource = {
  read: () => Promise.resolve({ done: true }),
  cancel: () => Promise.resolve(),
};

/** Where a response goes. */
export interface Destination {
  signal: AbortSignal;
  /**
   * Node's response, to destroy if the body fails. Yoga's listener would leave the connection open.
   */
  res: { destroy(): void } | undefined;
  fetchAPI: FetchAPI;
}

/** The length of a response's body, or zero for a stream. */
export function lengthOf({ headers }: Response): number {
  return Number(headers.get("content-length"));
}

export function needsWatching(response: Response): boolean {
  const length = lengthOf(response);
  if (length > 0) return length > MAX_UNWATCHED_BYTES;
  return STREAMED.test(response.headers.get("content-type") ?? "") && response.body !== null;
}

/** The same response, with a body that frees its request's memory once it has been sent. */
export async function watchResponse(
  response: Response,
  meter: ResponseMeter,
  destination: Destination,
): Promise<Response> {
  let body: OutgoingBody;
  if (lengthOf(response) === 0) body = new OutgoingBody(sourceOf(response.body!), meter.memory);
  else {
    // Yoga's own `Response` gives a `Buffer`.
    const bytes: ArrayBuffer | Uint8Array = await response.arrayBuffer();
    const chunk = bytes instanceof Uint8Array ? bytes : new Uint8Array(bytes);
    body = new OutgoingBody(NO_MORE, meter.memory, chunk);
    meter.end(); // The bytes are all that is left of the response.
  }
  releaseOnClose(body, meter, destination);
  const { status, statusText, headers } = response;
  return new destination.fetchAPI.Response(body as never, { status, statusText, headers });
}

function sourceOf(stream: ReadableStream<Uint8Array>): ChunkSource {
  const reader = stream.getReader();
  return {
    read: () => reader.read(),
    // A standard stream is cancelled through its reader. Yoga's would wait for its next chunk.
    cancel: () => Promise.allSettled([reader.cancel(), stream.cancel()]),
  };
}

/**
 * Frees the memory when the body closes. It is a separate function so that its closures do not keep
 * the original response and its text alive.
 */
function releaseOnClose(
  body: OutgoingBody,
  meter: ResponseMeter,
  { signal, res }: Destination,
): void {
  const leave = (): void => void body.destroy();
  if (signal.aborted) leave();
  signal.addEventListener("abort", leave);
  body.once("error", () => res?.destroy());
  body.once("close", () => {
    signal.removeEventListener("abort", leave);
    meter.release();
  });
}
