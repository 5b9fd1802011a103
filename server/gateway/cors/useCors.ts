import type { Plugin } from "graphql-yoga";
import type { Services } from "../Services.ts";

export function useCors(_services: Services): Plugin {
  return {};
}
