import type { Credential } from "./Credential.ts";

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
    /** It follows `setViewer`. */
    readonly caller: Caller;
    /** What the request came with, whatever `setViewer` has done since. */
    readonly credential: Credential;
    /**
     * Checks the request's credentials again and sets the viewer, as a stream must for each event.
     * If they no longer hold, it rejects and leaves no viewer.
     */
    renew(): Promise<void>;
  };
}
