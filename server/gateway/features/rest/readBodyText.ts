import { isUtf8 } from "node:buffer";
import { reserveForJson } from "../../data/memory/reserveForJson.ts";
import type { Share } from "../../data/memory/Share.ts";
import { invalidInput } from "../../errors/invalidInput.ts";
import type { Limits } from "../../model/config/limits.ts";
import { readBody } from "../../pipeline/request/readBody.ts";
import { tooLarge } from "../../pipeline/request/tooLarge.ts";

export async function readBodyText(
  request: Request,
  limits: Limits,
  share: Share,
): Promise<string> {
  // A body that a framework has parsed is there only as text.
  const bytes = request.body
    ? await readBody(request, limits.maxBodyBytes, share)
    : Buffer.from(await request.text());
  if (!bytes || bytes.length > limits.maxBodyBytes)
    throw tooLarge("The request's body", "maxBodyBytes", limits);
  if (!isUtf8(bytes)) throw invalidInput([], "The body is not UTF-8.");
  await reserveForJson(bytes, share);
  // Unlike `toString`, it drops a byte-order mark.
  return new TextDecoder().decode(bytes);
}
