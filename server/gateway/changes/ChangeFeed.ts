import type { Redis } from "ioredis";
import type { Logger } from "pino";
import type { Datamodel } from "../datamodel/Datamodel.ts";

export class ChangeFeed {
  constructor(_parts: { datamodel: Datamodel; redis: Redis | undefined; logger: Logger }) {}

  async close(): Promise<void> {}
}
