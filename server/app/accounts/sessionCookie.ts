import type { Context } from "trellis-gateway";
import type { Platform } from "../Platform.ts";

const NAME = "trellis_session";
const VALUE = new RegExp(`(?:^|;)\\s*${NAME}=([^;\\s]+)`);

/** The cookie's token, unless another origin's page made the request. */
export function readSessionCookie({ headers }: Request): string | undefined {
  return isFromElsewhere(headers) ? undefined : VALUE.exec(headers.get("cookie") ?? "")?.[1];
}

export function setSessionCookie(
  { request, responseHeaders }: Context<Platform>,
  token: string,
  maxAgeSeconds: number,
): void {
  const isHttps = request.headers.get("x-forwarded-proto")?.startsWith("https");
  const attributes = `Path=/; Max-Age=${maxAgeSeconds}; HttpOnly; SameSite=Strict`;
  responseHeaders.append(
    "set-cookie",
    `${NAME}=${token}; ${attributes}${isHttps ? "; Secure" : ""}`,
  );
}

/** SameSite alone would trust a sibling subdomain, and every other port of this host. */
function isFromElsewhere(headers: Headers): boolean {
  const site = headers.get("sec-fetch-site");
  if (site) return site !== "same-origin" && site !== "none";
  const origin = headers.get("origin");
  if (!origin) return false;
  return !URL.canParse(origin) || new URL(origin).host !== headers.get("host");
}
