import type { LoginSession, PrismaClient, User } from "../../prisma/generated/client.ts";
import type { Hidden } from "../../trellis.hidden.ts";
import type { Scope } from "./scopes.ts";

/** A binary UUID, as every key is. */
export type Id = User["userId"];

/** One who comes with an API key has no session. */
export type Viewer = Pick<User, "userId" | "isAnonymous" | "isEditor" | "isAdmin"> &
  Partial<Pick<LoginSession, "sessionId">>;

/** The types from which the gateway infers those of every rule and resolver. */
export interface Platform {
  client: PrismaClient;
  hidden: Hidden;
  viewer: Viewer;
  scope: Scope;
}
