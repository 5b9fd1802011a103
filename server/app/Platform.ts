import type { LoginSession, PrismaClient } from "../../prisma/generated/client.ts";

export type Viewer = Pick<LoginSession, "userId" | "sessionId">;

/** The types from which the gateway infers those of every rule and resolver. */
export interface Platform {
  client: PrismaClient;
  viewer: Viewer;
}
