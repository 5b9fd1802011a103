import type { Scopes } from "../../model/config/ScopeRule.ts";
import type { Policies } from "../../model/policy/Policies.ts";
import { Rights } from "../../model/policy/Rights.ts";
import type { Store } from "../store/Store.ts";
import { Session } from "./Session.ts";

/** A symbol, so that the config's own context cannot collide with it. */
export const SESSION = Symbol("session");

/** The part of the context that derived resolvers use, and the part that follows the viewer. */
export interface ResolverContext {
  [SESSION]: Session;
  viewer: unknown;
  /** They narrow every viewer that is set, so that no resolver can shed them by accident. */
  scopes: Scopes;
  db: object;
  setViewer(viewer: unknown): void;
}

/** Gives a context its database access, as no viewer. */
export function attachSession(
  target: object,
  store: Store,
  policies: Policies,
  createDb: (session: () => Session) => object,
): ResolverContext {
  const context = target as ResolverContext;
  context.db = createDb(() => context[SESSION]);
  context.setViewer = (viewer) => {
    context.viewer = viewer ?? null;
    context[SESSION] = new Session(store, new Rights(policies, viewer, { scopes: context.scopes }));
  };
  context.scopes = null;
  context.setViewer(null);
  return context;
}
