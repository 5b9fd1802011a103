import type { RequestMemory } from "../../data/memory/RequestMemory.ts";
import { badRequest } from "../../errors/badRequest.ts";
import type { Limits } from "../../model/config/limits.ts";
import { readBody } from "../../pipeline/request/readBody.ts";
import { tooLarge } from "../../pipeline/request/tooLarge.ts";
import { parseMultipart } from "./parseMultipart.ts";

const MAX_FILES = 100;
/** Room for the boundaries and the parts' headers. */
const FRAMING_BYTES = 64_000;
const BOUNDARY = /;\s*boundary=(?:"([^"]+)"|([^\s;"]+))/i;

/** The parts of a multipart request. No more is held in memory than the limits could allow. */
export async function readForm(
  request: Request,
  limits: Limits,
  memory: RequestMemory,
): Promise<FormData> {
  const [, quoted, boundary = quoted] = BOUNDARY.exec(request.headers.get("content-type")!) ?? [];
  if (!boundary) throw badRequest("The Content-Type of a multipart request needs a boundary.");

  const maxBytes = limits.maxUploadBytes + limits.maxBodyBytes + FRAMING_BYTES;
  const declared = Number(request.headers.get("content-length"));
  const body = declared <= maxBytes && (await readBody(request, maxBytes, memory));
  if (!body) throw tooLarge("The upload", "maxUploadBytes", limits);

  // Counted first, as a body of tiny parts is slow to parse. One boundary ends the last part.
  let parts = -1;
  for (let at = -1; (at = body.indexOf(`--${boundary}`, at + 1)) >= 0;) {
    if (++parts > MAX_FILES + 2)
      throw badRequest(`A request may carry ${MAX_FILES} files at most.`);
  }
  return parseMultipart(body, boundary).catch(() => {
    throw badRequest("The body is not well-formed multipart/form-data, or was cut short.");
  });
}
