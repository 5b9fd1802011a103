import type { Credential } from "./Credential.ts";

/** Whom the server's own code acts for, in `gateway.execute` and `gateway.dbFor`. */
export interface InProcessCall {
  credential: Credential;
  /** Takes the place of what the config's `context` returns. */
  context: object | undefined;
}

/**
 * The key of an `InProcessCall` in Yoga's server context. It is a symbol that the package does not
 * export, so nothing that a client sends can set it.
 */
export const IN_PROCESS = Symbol("in-process call");

/** Undefined for a request that came through one of the handlers. */
export function inProcessCallOf(serverContext: object): InProcessCall | undefined {
  return (serverContext as { [IN_PROCESS]?: InProcessCall })[IN_PROCESS];
}
