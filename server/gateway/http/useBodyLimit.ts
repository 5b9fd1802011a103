import type { Plugin } from "graphql-yoga";
import type { Limits } from "../config/limits.ts";
import { GatewayError } from "../errors/GatewayError.ts";

/**
 * Yoga's own limit pipes every body through a counting stream, which costs more than a lookup by
 * key. HTTP holds a body to its declared length, so only one that declares none has to be counted.
 */
export function useBodyLimit({ maxBodyBytes }: Limits): Plugin {
  const refusal = (): GatewayError =>
    new GatewayError(
      "BAD_REQUEST",
      `The request's body is over the limit of ${maxBodyBytes} bytes.`,
      {
        limit: "maxBodyBytes",
        http: { status: 413 },
      },
    );

  return {
    onRequestParse({ request, requestParser, setRequestParser, fetchAPI }) {
      const { method, headers, url } = request;
      if (method !== "POST" || !requestParser) return;
      const declared = headers.get("content-length");
      if (declared !== null && !(Number(declared) <= maxBodyBytes)) throw refusal();
      if (declared !== null && !headers.has("content-encoding")) return;

      setRequestParser(async ({ body }) => {
        const chunks: Uint8Array[] = [];
        let size = 0;
        // Not `for await`: leaving that cancels the stream, and the socket goes before the answer.
        const reader = body?.getReader();
        for (let step = await reader?.read(); step && !step.done; step = await reader?.read()) {
          if ((size += step.value.byteLength) > maxBodyBytes) throw refusal();
          chunks.push(step.value);
        }
        return requestParser(
          new fetchAPI.Request(url, { method, headers, body: Buffer.concat(chunks) }),
        );
      });
    },
  };
}
