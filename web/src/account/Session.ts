import { createContext } from "react";
import type { CombinedError } from "urql";
import type { ViewerFragment } from "../generated/hooks.ts";

interface Session {
  /** Null for a visitor, and undefined until the server has said. */
  viewer: ViewerFragment | null | undefined;
  /** Why the server has not said. */
  error?: CombinedError;
  retry: () => void;
  /** Forgets all that was fetched, in every tab. */
  reset: () => void;
}

export const Session = createContext<Session>({ viewer: undefined, retry() {}, reset() {} });
