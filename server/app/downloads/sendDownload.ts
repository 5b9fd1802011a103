import type { IncomingMessage, OutgoingHttpHeaders, ServerResponse } from "node:http";
import type { Gateway } from "trellis-gateway";
import { isUuid } from "trellis-gateway/wire";
import type { Platform } from "../Platform.ts";
import { askAsClient } from "./askAsClient.ts";
import type { Download } from "./Download.ts";

const HEADERS = {
  // Access can end at any time, so a browser must ask again, and no shared cache may keep it.
  "cache-control": "private, no-cache",
  // The bytes are a user's. They must never run as a page of this origin.
  "content-security-policy": "default-src 'none'; style-src 'unsafe-inline'; sandbox",
  "x-content-type-options": "nosniff",
};

const STATUSES: Record<string, number> = {
  UNAUTHORIZED: 401,
  FORBIDDEN: 403,
  NOT_FOUND: 404,
  RATE_LIMITED: 429,
  UNAVAILABLE: 503,
};

export async function sendDownload(
  gateway: Gateway<Platform>,
  download: Download<never>,
  id: string,
  request: IncomingMessage,
  response: ServerResponse,
): Promise<void> {
  const refuse = (status: number, message: string, headers: OutgoingHttpHeaders = {}): void => {
    const type = { "content-type": "text/plain; charset=utf-8" };
    response.writeHead(status, { ...HEADERS, ...type, ...headers }).end(`${message}\n`);
  };
  if (request.method !== "GET" && request.method !== "HEAD") {
    return refuse(405, "A file can only be read.", { allow: "GET, HEAD" });
  }
  // Left to the gateway, the broken links of a document would count as its reader's bad requests.
  if (!isUuid(id)) return refuse(404, "There is no such file.");

  const {
    data,
    errors: [error] = [],
    headers,
  } = await askAsClient(gateway, request, download.query, { id });
  if (error) {
    const advice = [...headers].filter(([name]) => /^(retry-after|www-authenticate)$/.test(name));
    return refuse(
      STATUSES[error.extensions.code] ?? 500,
      error.message,
      Object.fromEntries(advice),
    );
  }
  const file = download.toFile(data as never);
  if (!file) return refuse(404, "There is no such file.");

  const { etag } = file.headers;
  const isKnown = etag !== undefined && request.headers["if-none-match"]?.includes(etag);
  const body = isKnown ? undefined : await file.read(gateway.db);
  response.writeHead(isKnown ? 304 : 200, { ...HEADERS, ...file.headers }).end(body);
}
