import type { Plugin } from "graphql-yoga";
import type { Config } from "../config/parseConfig.ts";
import type { ResolverContext } from "../session/ResolverContext.ts";

/** Yoga's listener supplies `req`, and the gateway's other handlers `incoming`. */
interface ServerContext {
  req?: unknown;
  incoming?: unknown;
}

/** Works out the viewer, and sends the headers that resolvers have set. */
export function useRequestContext(
  config: Config,
  attach: (context: object) => ResolverContext,
): Plugin {
  const headersByRequest = new WeakMap<Request, Headers>();
  return {
    async onContextBuilding({ context: initial, extendContext }) {
      const { request, req, incoming = req } = initial as typeof initial & ServerContext;
      const responseHeaders = new Headers();
      headersByRequest.set(request, responseHeaders);
      extendContext({
        ...((await config.context?.(request, incoming)) as object | undefined),
        responseHeaders,
      } as object);

      const context = attach(initial);
      if (config.viewer) context.setViewer(await config.viewer(request, context.db, incoming));
    },
    onResponse({ request, response }) {
      for (const [name, value] of headersByRequest.get(request) ?? [])
        response.headers.append(name, value);
    },
  };
}
