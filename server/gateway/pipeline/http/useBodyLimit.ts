import type { Plugin } from "graphql-yoga";
import { reserveForJson } from "../../data/memory/reserveForJson.ts";
import { isMultipart } from "../request/isMultipart.ts";
import { readBody } from "../request/readBody.ts";
import { rewriteOf } from "../request/Rewrite.ts";
import { tooLarge } from "../request/tooLarge.ts";
import { meterOf } from "../services/meterOf.ts";
import type { Services } from "../services/Services.ts";

/** A body up to this size takes no more memory than its request's other objects. */
const MAX_UNCOUNTED_BYTES = 4096;

/**
 * Enforces `maxBodyBytes`, and reserves memory for a large body. Yoga's own limit pipes every body
 * through a counting stream, which is slow. HTTP holds a body to its declared length, so one that
 * declares a small length is left alone.
 */
export function useBodyLimit(services: Services): Plugin {
  const { limits } = services.config;
  const { maxBodyBytes } = limits;
  const refusal = (): Error => tooLarge("The request's body", "maxBodyBytes", limits);

  return {
    onRequestParse({ request, requestParser, setRequestParser, fetchAPI }) {
      const { method, headers, url } = request;
      if (method !== "POST" || !requestParser || isMultipart(request)) return;
      const declared = headers.get("content-length");
      if (declared !== null && !(Number(declared) <= maxBodyBytes)) throw refusal();
      const isSmall = declared !== null && Number(declared) <= MAX_UNCOUNTED_BYTES;
      if (isSmall && !headers.has("content-encoding")) return;
      // A REST route reads its own body, and there is none to read if a framework has parsed it.
      if (rewriteOf(request) || (declared !== null && !request.body)) return;

      setRequestParser(async (original) => {
        const { memory } = meterOf(request, services);
        const body = await readBody(original, maxBodyBytes, memory);
        if (!body) throw refusal();
        await reserveForJson(body, memory);
        return requestParser(new fetchAPI.Request(url, { method, headers, body }));
      });
    },
  };
}
