import { type ResolverContext, SESSION } from "../data/session/ResolverContext.ts";
import type { Session } from "../data/session/Session.ts";
import type { InProcessCall } from "../pipeline/request/InProcessCall.ts";

/**
 * A `ctx.db` that belongs to no request, and may be kept for ever. A session keeps its loaders and
 * what its rules returned, which may depend on the time. So only calls that are made together share
 * one, as they must to share a statement.
 */
export function standaloneDb(
  { credential, context: own }: InProcessCall,
  attachSession: (context: object) => ResolverContext,
  createDb: (session: () => Session) => object,
): object {
  let current: Session | undefined;
  return createDb(() => {
    if (current) return current;
    const context = attachSession({ ...own });
    context.scopes = credential.scopes;
    context.setViewer(credential.viewer);
    queueMicrotask(() => (current = undefined));
    return (current = context[SESSION]);
  });
}
