import type { Plugin } from "graphql-yoga";
import type { Services } from "../Services.ts";

export function useIdempotency(_services: Services): Plugin {
  return {};
}
