import type { Plugin } from "graphql-yoga";
import type { Limits } from "../config/limits.ts";
import { isMultipart } from "../uploads/isMultipart.ts";
import { readBody } from "./readBody.ts";
import { tooLarge } from "./tooLarge.ts";

/**
 * Yoga's own limit pipes every body through a counting stream, which costs more than a lookup by
 * key. HTTP holds a body to its declared length, so only one that declares none has to be counted.
 */
export function useBodyLimit(limits: Limits): Plugin {
  const { maxBodyBytes } = limits;
  const refusal = (): Error => tooLarge("The request's body", "maxBodyBytes", limits);

  return {
    onRequestParse({ request, requestParser, setRequestParser, fetchAPI }) {
      const { method, headers, url } = request;
      if (method !== "POST" || !requestParser || isMultipart(request)) return;
      const declared = headers.get("content-length");
      if (declared !== null && !(Number(declared) <= maxBodyBytes)) throw refusal();
      if (declared !== null && !headers.has("content-encoding")) return;

      setRequestParser(async (original) => {
        const body = await readBody(original, maxBodyBytes);
        if (!body) throw refusal();
        return requestParser(new fetchAPI.Request(url, { method, headers, body }));
      });
    },
  };
}
