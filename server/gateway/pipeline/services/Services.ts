import type { Redis } from "ioredis";
import type { Logger } from "pino";
import type { Blueprint } from "../../api/schema/Blueprint.ts";
import type { ChangeFeed } from "../../data/changes/ChangeFeed.ts";
import type { MemoryBudget } from "../../data/memory/MemoryBudget.ts";
import type { ResolverContext } from "../../data/session/ResolverContext.ts";
import type { Primary } from "../../data/store/Primary.ts";
import type { Replica } from "../../data/store/Replica.ts";
import type { Store } from "../../data/store/Store.ts";
import type { AddressReader } from "../request/addressReader.ts";
import type { Feature } from "./Feature.ts";

/** What the plug-ins of a running gateway are given. */
export interface Services<Keys = unknown> extends Blueprint<Keys> {
  features: readonly Feature[];
  /** The folder from which the config's paths are read. */
  root: string;
  /** For work that belongs to no request. It reads the primary. */
  store: Store;
  primary: Primary;
  replica: Replica | undefined;
  changes: ChangeFeed;
  budget: MemoryBudget;
  /** The Redis that the instances share, if any. While it is down, its commands fail at once. */
  redis: Redis | undefined;
  logger: Logger;
  addressOf: AddressReader;
  /** Aborts when the gateway begins to stop. Open streams must then end. */
  stopping: AbortSignal;
  /** Gives a context its database session, with no viewer yet, for its `request` if it has one. */
  attachSession: (context: object) => ResolverContext;
}
