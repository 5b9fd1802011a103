import type { Plugin } from "graphql-yoga";
import { fingerprint, IDENTITY, type IdentifiedContext } from "../credentials/Caller.ts";
import type { Services } from "../Services.ts";

/** Yoga's listener supplies `req`, and the gateway's other handlers `incoming`. */
interface ServerContext {
  req?: unknown;
  incoming?: unknown;
}

/** Works out the viewer, and sends the headers that resolvers have set. */
export function useRequestContext({ config, attachSession }: Services): Plugin {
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

      const context = attachSession(initial);
      const renew = async (): Promise<void> => {
        const { db } = attachSession({});
        if (config.viewer) context.setViewer(await config.viewer(request, db, incoming));
      };
      (initial as object as IdentifiedContext)[IDENTITY] = {
        renew,
        get caller() {
          const { viewer } = context;
          const id = viewer === null ? undefined : fingerprint(config.viewerId?.(viewer) ?? viewer);
          return { id, rights: fingerprint(viewer) };
        },
      };
      await renew();
    },
    onResponse({ request, response }) {
      for (const [name, value] of headersByRequest.get(request) ?? [])
        response.headers.append(name, value);
    },
  };
}
