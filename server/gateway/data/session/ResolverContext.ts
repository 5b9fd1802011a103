import type { Scopes } from "../../model/config/ScopeRule.ts";
import type { Policies } from "../../model/policy/Policies.ts";
import { Rights } from "../../model/policy/Rights.ts";
import type { Store } from "../store/Store.ts";
import { Session } from "./Session.ts";

/** A symbol, so that the config's own context cannot collide with it. */
export const SESSION = Symbol("session");

/** The part of the GraphQL context that derived resolvers use, and that changes with the viewer. */
export interface ResolverContext {
  [SESSION]: Session;
  viewer: unknown;
  /** They apply to every viewer that is set, so that no resolver can drop them by accident. */
  scopes: Scopes;
  db: object;
  setViewer(viewer: unknown): void;
}

/** Adds `db`, `setViewer` and a session to a context. The viewer starts as null. */
export function attachSession(
  target: object,
  store: Store,
  policies: Policies,
  createDb: (session: () => Session) => object,
): ResolverContext {
  const context = target as ResolverContext;
  context.db = createDb(() => context[SESSION]);
  const hookContextFor = (session: Session): object => ({
    ...context,
    [SESSION]: session,
    viewer: session.rights.viewer,
    db: createDb(() => session),
    setViewer: undefined,
  });
  context.setViewer = (viewer) => {
    context.viewer = viewer ?? null;
    const rights = new Rights(policies, viewer, { scopes: context.scopes });
    context[SESSION] = new Session({ store, rights, hookContextFor });
  };
  context.scopes = null;
  context.setViewer(null);
  return context;
}
