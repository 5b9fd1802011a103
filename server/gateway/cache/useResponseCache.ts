import type { Plugin } from "graphql-yoga";
import type { Services } from "../Services.ts";

export function useResponseCache(_services: Services): Plugin {
  return {};
}
