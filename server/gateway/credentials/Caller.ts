import { createHash } from "node:crypto";

/** Who makes a request, as far as limits and caches need to know. */
export interface Caller {
  /** The API key, else the user. Undefined for a visitor. */
  readonly id: string | undefined;
  /** Equal for two requests only if the policies and scopes give them the same rights. */
  readonly rights: string;
}

/** A symbol, so that the config's own context cannot collide with it. */
export const IDENTITY = Symbol("identity");

export interface IdentifiedContext {
  [IDENTITY]: {
    readonly caller: Caller;
    /** Checks the request's credentials again and sets the viewer, as a stream must for each event. */
    renew(): Promise<void>;
  };
}

export function fingerprint(value: unknown): string {
  return createHash("sha256").update(JSON.stringify(value)).digest("base64url");
}
