import { isUtf8 } from "node:buffer";
import type { RequestMemory } from "../../data/memory/RequestMemory.ts";
import { reserveForJson } from "../../data/memory/reserveForJson.ts";
import { invalidInput } from "../../errors/invalidInput.ts";
import type { Limits } from "../../model/config/limits.ts";
import { readBody } from "../../pipeline/request/readBody.ts";
import { tooLarge } from "../../pipeline/request/tooLarge.ts";

export async function readBodyText(
  request: Request,
  limits: Limits,
  memory: RequestMemory,
): Promise<string> {
  // A body that a framework has parsed is there only as text.
  const bytes = request.body
    ? await readBody(request, limits.maxBodyBytes, memory)
    : Buffer.from(await request.text());
  if (!bytes || bytes.length > limits.maxBodyBytes)
    throw tooLarge("The request's body", "maxBodyBytes", limits);
  if (!isUtf8(bytes)) throw invalidInput([], "The body is not UTF-8.");
  await reserveForJson(bytes, memory);
  // Unlike `toString`, it drops a byte-order mark.
  return new TextDecoder().decode(bytes);
}
