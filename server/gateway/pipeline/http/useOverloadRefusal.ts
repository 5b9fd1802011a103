import type { Plugin } from "graphql-yoga";
import { overloaded } from "../../errors/overloaded.ts";
import type { Services } from "../services/Services.ts";

/**
 * Refuses a request with a 503 while the queue for the database is full. It does so before the
 * body is read, so that a refused request takes little from those that are served.
 */
export function useOverloadRefusal({ primary, replica }: Services): Plugin {
  // Made once, as its stack would be a large part of each refusal's cost.
  const refusal = overloaded("maxQueuedRequests");
  return {
    onRequestParse() {
      if (primary.gate.isFull && replica?.gate?.isFull !== false) throw refusal;
    },
  };
}
