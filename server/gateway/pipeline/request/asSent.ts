import { IncomingMessage } from "node:http";

export interface AsSent {
  /** Without its `?`. */
  queryString: string;
  contentType: string | undefined;
}

/**
 * What the client sent, before Yoga's adapter rewrote it. Behind Express or Fastify, the adapter
 * joins a repeated query parameter with commas, and labels a parsed form as JSON.
 */
export function asSent(request: Request, serverContext: object): AsSent {
  const { req, incoming } = serverContext as { req?: unknown; incoming?: { raw?: unknown } };
  const raw = req ?? incoming?.raw;
  const isNode = raw instanceof IncomingMessage;
  const url = (isNode && raw.url) || request.url;
  return {
    queryString: /\?([^#]*)/.exec(url)?.[1] ?? "",
    contentType:
      (isNode ? rawHeader(raw, "content-type") : undefined) ??
      request.headers.get("content-type") ??
      undefined,
  };
}

function rawHeader({ rawHeaders }: IncomingMessage, name: string): string | undefined {
  return rawHeaders.find((_, index) => index % 2 && rawHeaders[index - 1]!.toLowerCase() === name);
}
