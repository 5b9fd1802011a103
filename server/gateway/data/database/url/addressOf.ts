import { unescape } from "node:querystring";
import type { DatabaseUrl } from "./DatabaseUrl.ts";

/** Stands for the empty host of `user:password@/name`, which `URL` does not take. */
export const NO_HOST = "no-host.invalid";

/** The server, the account and the database that a URL names before its parameters. */
export function addressOf(url: URL): DatabaseUrl {
  // Unlike `decodeURIComponent`, it leaves a % that begins no escape as it is.
  const decode = (part: string): string | undefined => unescape(part) || undefined;
  return {
    place: `${url.host.replace(NO_HOST, "")}${url.pathname}`,
    host: decode(url.hostname.replace(NO_HOST, "").replace(/^\[|\]$/g, "")),
    port: url.port ? Number(url.port) : undefined,
    user: decode(url.username),
    password: decode(url.password),
    database: decode(url.pathname.slice(1)),
  };
}
