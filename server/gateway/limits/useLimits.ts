import type { Plugin } from "graphql-yoga";
import { usePageLimits } from "../http/usePageLimits.ts";
import type { Services } from "../Services.ts";

export function useLimits({ config }: Services): Plugin {
  return usePageLimits(config.limits);
}
