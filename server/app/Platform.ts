import type { LoginSession, PrismaClient, User } from "../../prisma/generated/client.ts";

/** A binary UUID, as every key is. */
export type Id = User["userId"];

export type Viewer = Pick<User, "userId" | "isAnonymous" | "isEditor" | "isAdmin"> &
  Pick<LoginSession, "sessionId">;

/** The types from which the gateway infers those of every rule and resolver. */
export interface Platform {
  client: PrismaClient;
  viewer: Viewer;
}
