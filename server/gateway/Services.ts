import type { Redis } from "ioredis";
import type { Logger } from "pino";
import type { Blueprint } from "./Blueprint.ts";
import type { ChangeFeed } from "./changes/ChangeFeed.ts";
import type { Store } from "./database/Store.ts";
import type { ResolverContext } from "./session/ResolverContext.ts";

/** What the plug-ins of a running gateway are given. */
export interface Services extends Blueprint {
  /** The folder from which the config's paths are read. */
  root: string;
  store: Store;
  changes: ChangeFeed;
  /** What the instances share, if anything. While it is away, its commands fail at once. */
  redis: Redis | undefined;
  logger: Logger;
  /** Gives a context its database access, as no viewer. */
  attachSession: (context: object) => ResolverContext;
}
