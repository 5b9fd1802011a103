/** A request's whole body, or undefined as soon as it is seen to be over `maxBytes`. */
export async function readBody(
  { body }: Request,
  maxBytes: number,
): Promise<Buffer<ArrayBuffer> | undefined> {
  const chunks: Uint8Array[] = [];
  let size = 0;
  // Not `for await`: leaving that cancels the stream, and the socket goes before the answer.
  const reader = body?.getReader();
  for (let step = await reader?.read(); step && !step.done; step = await reader?.read()) {
    if ((size += step.value.byteLength) > maxBytes) return undefined;
    chunks.push(step.value);
  }
  return Buffer.concat(chunks);
}
