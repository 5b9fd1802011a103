import type { Credential } from "./Credential.ts";

/** Who makes a request, as far as limits and caches need to know. */
export interface Caller {
  /** Identifies the API key, or else the user. Undefined for an anonymous visitor. */
  readonly id: string | undefined;
  /** A hash that two requests share only if the policies and scopes give them the same rights. */
  readonly rights: string;
}

/** A symbol, so that the config's own context cannot collide with it. */
export const IDENTITY = Symbol("identity");

export interface IdentifiedContext {
  [IDENTITY]: {
    /** The current caller, which changes with `setViewer`. */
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
