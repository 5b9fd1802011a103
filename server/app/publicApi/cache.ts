import type { GatewayConfig } from "trellis-gateway";
import type { Platform } from "../Platform.ts";

/** What many read and few write. The trash and assignments depend on the clock, so they stay out. */
const CACHED = [
  "User",
  "User.numCommunity",
  "User.numLibrary",
  "User.isMaskForLibrary",
  "Content",
  "Content.ancestors",
  "Content.remixAncestry",
  "Question",
  "Query.explore",
  "Query.library",
];

/** A write ends an answer's life at once. The 30 s bound what a write from outside the gateway leaves stale. */
export const cache: GatewayConfig<Platform>["cache"] = {
  ttlSeconds: Object.fromEntries(CACHED.map((name) => [name, 30])),
};
