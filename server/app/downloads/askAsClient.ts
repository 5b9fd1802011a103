import type { IncomingMessage } from "node:http";
import type { ErrorCode, Gateway } from "trellis-gateway";
import type { Platform } from "../Platform.ts";

/** Those that say who is asking, and from where. */
const FORWARDED = [
  "authorization",
  "cookie",
  "host",
  "origin",
  "sec-fetch-site",
  "x-forwarded-for",
];

export interface Answer {
  data?: unknown;
  errors?: { message: string; extensions: { code: ErrorCode } }[];
  headers: Headers;
}

/** Runs a query with a request's credentials, so that its policies, scopes and rate limits apply. */
export async function askAsClient(
  gateway: Gateway<Platform>,
  incoming: IncomingMessage,
  query: string,
  variables: object,
): Promise<Answer> {
  const headers = new Headers({ "content-type": "application/json" });
  for (const name of FORWARDED) {
    const value = incoming.headers[name];
    if (typeof value === "string") headers.set(name, value);
  }
  const body = JSON.stringify({ query, variables });
  const request = new Request("http://localhost/graphql", { method: "POST", headers, body });
  const response = await gateway.fetch(request, incoming);
  return { ...((await response.json()) as object), headers: response.headers };
}
